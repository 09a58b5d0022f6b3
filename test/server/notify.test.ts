import { expect, test } from 'vitest';
import { bearer, ORIGIN, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { backstage, scheduleRaffle, uploadTimeless } from '../support/notifications.ts';
import { smtpServer } from '../support/smtp.ts';

const DUE = START + 60;

const notify = (server, txId: string, email: string, more = {}, headers = {}) =>
  server.post(`/api/v1/qub/${txId}/notify`, { email, ...more }, headers);

test('without a mail server, subscribing answers 503 and the viewer offers no form', async () => {
  await using server = await testApp();
  const { tx_id } = await server.seal({ unlock_at: DUE });
  expect(await refusal(notify(server, tx_id, 'reader@example.org'))).toEqual([503, 'MAIL_NOT_CONFIGURED']);
  expect(await (await server.get(`/c/${tx_id}`)).text()).not.toContain('"notify"');
});

test('each subscriber gets one mail in their language, through an outage, and is then forgotten', async () => {
  await using smtp = await smtpServer();
  await using server = await testApp({ smtp: smtp.url });
  await using stage = await backstage(server);
  const { tx_id } = await server.seal({ unlock_at: DUE, title: '<b>The vote</b>' });
  const [early, late] = [await server.seal({ unlock_at: DUE }), await server.seal({ unlock_at: DUE })];
  const timeless = await uploadTimeless(server);
  const draw = await scheduleRaffle(server, 'entrantAccessible', DUE);
  const hidden = await scheduleRaffle(server, 'private', DUE, bearer(await server.createKey()));

  expect(await refusal(notify(server, hidden, 'a@example.org'))).toEqual([404, 'NOT_FOUND']);
  expect(await refusal(notify(server, timeless, 'a@example.org'))).toEqual([400, 'UNLOCK_AT_REQUIRED']);
  expect(await refusal(notify(server, tx_id, 'a@example.org, b@example.org'))).toEqual([400, 'BAD_REQUEST']);
  for (const [id, email, more] of [
    [tx_id, 'twice@EXAMPLE.org', { locale: 'fr', unlock_at: START + 1 }],
    [tx_id, 'Twice@example.org', { locale: 'ja-JP' }],
    [timeless, 'private@example.org', { locale: 'tlh', unlock_at: DUE }],
    [draw, 'draw@example.org', { locale: 'de-CH' }],
    [early.tx_id, 'blocked-early@example.org'],
    [late.tx_id, 'blocked-late@example.org'],
  ]) {
    expect(await (await notify(server, id, email, more)).json()).toEqual({ ok: true });
  }
  await stage.block(early.tx_id);
  server.clock.set(START + 5);
  expect(await refusal(notify(server, early.tx_id, 'a@example.org'))).toEqual([451, 'DENYLISTED']);
  expect(new Set((await stage.rows('jobs')).map(({ run_at }) => run_at))).toEqual(new Set([DUE]));

  smtp.refuseWith = 451;
  server.clock.set(DUE);
  await expect.poll(() => stage.rows('subscriptions')).toEqual([]);
  server.clock.set(DUE + 1);
  await expect.poll(() => server.logs.filter((line) => line.includes('MAIL_UNAVAILABLE')).length).toBe(4);
  await stage.block(late.tx_id);
  smtp.refuseWith = 0;
  server.clock.set(DUE + 60);
  await stage.runJobs();

  const mails = smtp.mails.toSorted((a, b) => a.recipients[0].localeCompare(b.recipients[0]));
  expect(mails.map((mail) => [...mail.recipients, mail.header('Content-Language'), mail.subject])).toEqual([
    ['draw@example.org', 'de', 'Ziehung abgeschlossen · The raffle'],
    ['private@example.org', 'en', 'A private message is due to open'],
    ['twice@example.org', 'ja', '開封されました · <b>The vote</b>'],
  ]);
  for (const [index, id] of [draw, timeless, tx_id].entries()) {
    expect(mails[index].text).toContain(`\n${ORIGIN}/c/${id}\n`);
    expect(mails[index].text).not.toMatch(/ticket-|Hello, future/);
    expect(mails[index].html).toBeUndefined();
  }
  expect(server.logs.join()).not.toContain('@example.org');
});

test('one click unsubscribes and erases, a scanner’s GET does not, and it can be undone', async () => {
  await using smtp = await smtpServer();
  await using server = await testApp({ smtp: smtp.url });
  await using stage = await backstage(server);
  const [first, second] = [
    await server.seal({ unlock_at: DUE }),
    await server.seal({ unlock_at: DUE + 3600 }),
  ];
  for (const { tx_id } of [first, second])
    await notify(server, tx_id, 'reader@example.org', { locale: 'es' });
  server.clock.set(DUE);
  const [mail] = await smtp.received(1, stage.tick);
  expect(mail.header('List-Unsubscribe-Post')).toBe('List-Unsubscribe=One-Click');
  const link = /^<(https:\S+)>$/.exec(mail.header('List-Unsubscribe'))[1];
  expect(mail.text).toContain(`Darse de baja\n${link}`);
  const click = (url: string) =>
    server.app.request(url, {
      method: 'POST',
      body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }),
    });
  const waiting = async () => (await stage.rows('subscriptions')).length;

  expect(await (await server.get(link)).text()).toContain('<h1>Darse de baja</h1>');
  expect(await refusal(click(link.replace('reveals', 'pacts')))).toEqual([400, 'INVALID_TOKEN']);
  expect(await waiting()).toBe(1);

  expect((await click(link)).status).toBe(200);
  expect((await notify(server, second.tx_id, 'READER@example.org')).status).toBe(200);
  expect(await waiting()).toBe(0);
  expect(JSON.stringify([link, await stage.rows('suppressions')])).not.toContain('reader');

  await click(`${link}&undo=1`);
  await notify(server, second.tx_id, 'reader@example.org');
  expect(await waiting()).toBe(1);

  smtp.refuseWith = 550;
  server.clock.set(DUE + 3600);
  await stage.runJobs();
  expect([smtp.refused, smtp.mails.length]).toEqual([1, 1]);
});

test('a qub silently takes 1,000 subscribers, a client 5 a minute and a mailbox 30 a day', async () => {
  await using server = await testApp({ mailer: { send: async () => {} }, rateLimit: true, trustProxy: true });
  await using stage = await backstage(server);
  const { tx_id } = await server.seal({ unlock_at: DUE });
  const rows = Array.from({ length: 999 }, (_, n) => ({
    tx_id,
    recipient: `${n}`,
    email: '',
    language: 'en',
  }));
  await stage.db.insertInto('subscriptions').values(rows).execute();
  const statuses = async (count: number, send) =>
    (await Promise.all(Array.from({ length: count }, (_, n) => send(n)))).map(({ status }) => status).sort();

  const oneClient = await statuses(6, (n) => notify(server, tx_id, `ticket-${n}@example.org`));
  expect(oneClient).toEqual([200, 200, 200, 200, 200, 429]);
  expect(await stage.rows('subscriptions')).toHaveLength(1000);

  const from = (n: number) => ({ 'x-forwarded-for': `192.0.2.${n}` });
  const oneMailbox = await statuses(31, (n) => notify(server, tx_id, 'reader@example.org', {}, from(n)));
  expect(oneMailbox).toEqual([...Array(30).fill(200), 429]);
});
