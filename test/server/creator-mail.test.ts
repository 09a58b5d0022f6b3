import { expect, test, vi } from 'vitest';
import { testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { signIn } from '../support/sign-in.ts';
import { smtpServer } from '../support/smtp.ts';

const DAY = 86_400;

test('a creator who opts in is mailed at the seal, the day before and the reveal, until they unsubscribe', async () => {
  await using smtp = await smtpServer();
  await using server = await testApp({ smtp: smtp.url, signUp: 'anyone' });
  const editor = await signIn(server, smtp, 'editor@example.org');
  const silent = await signIn(server, smtp, 'desk@example.org');
  const turnOn = () => server.post('/api/v1/account', { creator_mail: true }, editor);
  const isOn = async () => (await (await server.get('/api/v1/account', editor)).json()).creator_mail;

  /** Moves to `time`, lets every job that is due finish, and returns what was mailed. */
  async function mailAt(time: number) {
    smtp.mails.length = 0;
    let now = time;
    await server.withDb((db) =>
      vi.waitFor(
        async () => {
          server.clock.set(now++);
          const due = db.selectFrom('jobs').select('id').where('kind', 'like', 'creator%');
          expect(await due.where('run_at', '<', time + 1800).execute()).toEqual([]);
        },
        { timeout: 15_000, interval: 150 },
      ),
    );
    return [...smtp.mails];
  }
  const subjectsAt = async (time: number) => (await mailAt(time)).map(({ subject }) => subject);

  expect(await isOn()).toBe(false);
  await turnOn();
  const qub = await server.seal(
    { title: '<b>Budget</b>', body: 'The plaintext', unlock_at: START + 3 * DAY },
    editor,
  );
  await server.seal({ unlock_at: START + 3 * DAY }, silent);
  await server.seal({ unlock_at: START + 3 * DAY });

  const [sealed, ...others] = await mailAt(START + 1);
  expect(others).toEqual([]);
  expect(sealed).toMatchObject({
    recipients: ['editor@example.org'],
    subject: 'Your qub is sealed · <b>Budget</b>',
  });
  expect(sealed?.html).toBeUndefined();
  for (const part of [qub.delivery_url, 'January 4, 2027', 'Practice beacon'])
    expect(sealed?.text).toContain(part);
  expect(sealed?.text).not.toContain('plaintext');
  expect(await subjectsAt(START + 2 * DAY)).toEqual(['Your qub opens soon · <b>Budget</b>']);
  expect(await subjectsAt(START + 3 * DAY)).toEqual(['Your qub is open · <b>Budget</b>']);

  await server.post(sealed?.header('List-Unsubscribe')?.slice(1, -1) ?? '', {});
  expect(await isOn()).toBe(false);
  const key = Buffer.alloc(32, 7).toString('base64url');
  await server.seal({ title: 'Secret', wrapper_key_b64url: key, unlock_at: START + 4 * DAY }, editor);
  expect(await subjectsAt(START + 3 * DAY + 600)).toEqual([]);

  await turnOn();
  const reminders = await mailAt(START + 4 * DAY - 3600);
  expect(reminders).toMatchObject([
    { subject: 'Your qub opens soon', text: expect.stringContaining('lacks its key') },
  ]);
  expect(reminders[0]?.text).not.toMatch(new RegExp(`Secret|${key}`));
});
