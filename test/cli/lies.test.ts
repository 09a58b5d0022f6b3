import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { whileTimePasses } from '../server/draws/support.ts';
import { DEAD_RELAY, liveApp } from '../support/app.ts';
import { qubHere } from '../support/cli-here.ts';
import { ESCAPES, FRIEND, liar, liesFor, lyingServer } from '../support/lies.ts';

let server: Awaited<ReturnType<typeof liveApp>>;
let tell: ReturnType<typeof liar>;
beforeAll(async () => {
  server = await liveApp();
  tell = liar(server);
});
afterAll(() => server.close());

const CONTROLS = /[^\P{Cc}\n]|\u202E/u;

const verify = (link: string, ...flags: string[]) =>
  qubHere(['verify', link, '--relay', DEAD_RELAY, ...flags]);

test.for(liesFor('command'))('qub verify, when the server misstates %s', async ([, lie]) => {
  const [status, claims, says = /./] = lie.command;
  const { link } = await tell(lie);
  const [text, json] = [await verify(link), await verify(link, '--json')];
  const report = JSON.parse(json.stdout);
  const results = Object.fromEntries(report.checks.map(({ claim, result, code }) => [claim, code ?? result]));
  expect([report.status, results]).toMatchObject([status, claims]);
  expect(text.stdout).toMatch(says);
  expect(text.stdout.match(/^Verified/gm)?.length).toBe(status === 'verified' ? 1 : undefined);
  for (const { status: exit, stdout } of [text, json]) {
    expect(exit).toBe(status === 'verified' ? 0 : 1);
    expect(stdout).not.toMatch(CONTROLS);
    expect(stdout).not.toContain(FRIEND);
  }
});

describe('qub draw', () => {
  const LIST = 'ticket-1\nticket-2\nticket-3\n';
  const result = (fields: object) => ({ rpc: (answer) => Object.assign(answer.result, fields) });

  /** A held draw waits for its round, so the server's clock is hurried. */
  async function draw(url: string, args: string[], input = LIST) {
    const ran = await whileTimePasses(
      server,
      qubHere(['draw', '-', '--winners', '2', '--server', url, ...args], { input }),
    );
    expect(ran.stdout + ran.stderr).not.toMatch(CONTROLS);
    return ran;
  }

  test.for([
    [
      'a winner from outside the list',
      result({ winners: ['ticket-1', FRIEND + ESCAPES] }),
      /not in the list/,
    ],
    [
      'the order of the winners',
      { rpc: ({ result }) => result.winners.reverse() },
      /not those that the round/,
    ],
    ['the number of winners', result({ winners: ['ticket-1'] }), /wrong number/],
    ['the number of entries', result({ entryCount: 2 }), /counts other entries/],
    ['the round', result({ drandRound: ESCAPES }), /another round/],
    ['the signature', result({ drandSignature: 'ab'.repeat(48) }), /signature/],
    ['the link', result({ recordUrl: `http://127.0.0.1:9/${ESCAPES}` }), /does not name the draw/],
  ])('prints no winner when the server misstates %s', async ([, changes, reason]) => {
    const ran = await draw(await lyingServer(server.url, changes), []);
    expect(ran).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(reason) });
  });

  test.for([
    ['list', { entries: ['ticket-1', 'ticket-2', FRIEND] }, /another list/],
    ['title', { title: 'Other' }, /another title/],
    ['rule', { winnerHandling: 'replace' }, /another winner_handling/],
  ])('prints no link to announce when the server commits to another %s', async ([, changed, reason]) => {
    const sent = {
      title: 'Prize draw',
      recordType: 'public',
      entries: LIST.trim().split('\n'),
      winnerCount: 2,
    };
    const params = { ...sent, drawAt: server.now() + 864_000, ...changed };
    const other = await (
      await server.post('/rpc', { jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params })
    ).json();
    const ran = await draw(await lyingServer(server.url, result(other.result)), ['--in', '5d']);
    expect(ran).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(reason) });
  });

  test('checks even a private draw in full, with its organiser key', async () => {
    const { status, stderr } = await draw(server.url, ['--record', 'private']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^(?!.*server’s word).*practice chain/s)]);
  });

  test.for([
    ['public', /^(?!.*server’s word).*practice chain/s],
    ['entrantAccessible', /practice chain.*the one sent is the server’s word/s],
    ['private', /result is the server’s word.*practice chain/s],
  ])(
    'warns of the practice chain, and of what a %s record keeps it from checking with no key',
    async ([record, warning]) => {
      const keyless = await lyingServer(server.url, result({ organiserKey: undefined }));
      const ran = await draw(keyless, ['--record', record]);
      expect(ran).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
      expect(ran.stdout).toMatch(/^(ticket-\d\n){2}$/);
    },
  );

  test('shows no control code from a list', async () => {
    const ran = await draw(server.url, ['--dry-run', '--header', '2'], `Raffle${ESCAPES}\nTicket\n${LIST}`);
    expect(ran).toMatchObject({ status: 0, stdout: LIST, stderr: expect.stringContaining('\uFFFD2J') });
  });
});
