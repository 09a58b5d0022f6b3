import { spawn } from 'node:child_process';
import { once } from 'node:events';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { completed, schedule, whileTimePasses } from '../server/draws/support.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { bearer, liveApp } from '../support/app.ts';
import { QUB, qub } from '../support/cli.ts';
import { qubHere } from '../support/cli-here.ts';
import { needProgram } from '../support/programs.ts';

let server: Awaited<ReturnType<typeof liveApp>>;
let apiKey: string;

beforeAll(async () => {
  server = await liveApp({ adminSecret: ADMIN_SECRET });
  apiKey = await server.createKey();
});
afterAll(() => server.close());

const recordOf = async ({ path }) => (await server.get(path, bearer(apiKey))).json();
const own = (params = {}) => completed(server, { apiKey, recordType: 'entrantAccessible', ...params });
const asOwner = (...args: string[]) => qubHere(args, { env: { QUB_KEY: apiKey } });
const REPLACE = ['--rank', '2', '--reason', 'No answer'];

test('the key that qub draw prints shows the result in full, replaces a winner and erases the list', async () => {
  const input = 'a@example.org\nb@example.org\nc@example.org';
  const made = await whileTimePasses(
    server,
    qubHere(['draw', '-', '--winners', '2', '--json', '--server', server.url], { input }),
  );
  const { recordUrl, organiserKey, winners } = JSON.parse(made.stdout);
  expect(made.stderr).toContain(`Organiser key: ${organiserKey}\n`);
  const left = input.split('\n').find((entry) => !winners.includes(entry));
  const run = (...args) => qub([args[0], recordUrl, ...args.slice(1)], { env: { QUB_KEY: organiserKey } });

  const replaced = await run('replace', ...REPLACE, '--yes');
  expect(replaced.stdout).toMatch(
    new RegExp(
      `^Winner 2: ${left} \\(Entry no. \\d\\)\n  Passed over at .*: ${winners[1]} .* Reason: No answer\n$`,
    ),
  );
  expect(await run('erase', '--yes')).toMatchObject({ status: 0, stdout: '' });
  const { stdout, stderr } = await run('result', '--csv');
  expect(stderr).toMatch(/practice chain.*The list was erased at/s);
  expect(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { rank: '1', status: 'winner', entry: winners[0], reason: '' },
    { rank: '2', status: 'winner', entry: left },
    { rank: '2', status: 'passed over', entry: winners[1], reason: 'No answer' },
  ]);
  const keyless = await qubHere(['result', recordUrl]);
  expect(keyless.stdout).toMatch(/^Winner 1: Entry no. \d\n/);
  expect(keyless.stdout).not.toContain('@');
  expect(await qubHere(['replace', recordUrl, ...REPLACE, '--yes', '--key', organiserKey])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has been erased'),
  });
});

test('--json gives each place with those who held it, and a terminal’s controls stay text', async () => {
  const draw = await own({ entries: ['\x1b[2Ja', '\x1b[2Jb', '\x1b[2Jc'], winnerCount: 2 });
  const { stdout } = await asOwner('replace', draw.recordUrl, ...REPLACE, '--yes', '--json');
  const { winners, replacements } = await recordOf(draw);
  const [{ entry, position, replaced_at }] = replacements;
  const replaced = [
    { entry: winners[1].entry, position: winners[1].position, reason: 'No answer', replaced_at },
  ];
  expect(JSON.parse(stdout)).toEqual({ rank: 2, entry, position, replaced });
  expect(JSON.parse((await asOwner('result', draw.recordUrl, '--json')).stdout)).toMatchObject({
    tx_id: draw.txId,
    chain_kind: 'practice',
    places: [{ rank: 1, entry: winners[0].entry, replaced: [] }, JSON.parse(stdout)],
  });
  expect((await asOwner('result', draw.recordUrl)).stdout).toMatch(/^Winner 1: \uFFFD\[2J/);
});

test('a wrong command names its fault and changes nothing', async () => {
  const draw = await own();
  const { recordUrl: link } = draw;
  const [key, other] = [
    ['--key', apiKey],
    ['--key', await server.createKey()],
  ];
  const hidden = await own({ showWinners: false });
  const unproven = await own({ recordType: 'public', showEntries: false });
  const early = await schedule(server, { apiKey });
  for (const [args, status, message] of [
    [['replace', link, ...REPLACE, ...key], 2, 'Add --yes'],
    [['erase', link, ...key], 2, 'Add --yes'],
    [['erase', link, '--yes'], 2, '--key or QUB_KEY'],
    [['erase', link, '--yes', ...other], 1, 'NOT_ORGANISER'],
    [['erase', link, '--yes', '--key', 'password'], 2, 'qub_org_'],
    [['replace', link, '--rank', '4', '--reason', 'x', '--yes', ...key], 2, 'from 1 to 3'],
    [['replace', link, '--rank', 'first', '--reason', 'x', '--yes', ...key], 2, 'winner’s number'],
    [['replace', link, '--rank', '1', '--reason', ' ', '--yes', ...key], 2, '1 to 200 characters'],
    [['result', 'winners.csv'], 2, 'the draw’s link'],
    [['result', hidden.recordUrl], 1, 'not public'],
    [['result', unproven.recordUrl, '--csv'], 1, 'hides too much'],
    [['result', early.recordUrl], 1, 'not drawn yet'],
  ]) {
    const stderr = expect.stringContaining(message);
    expect(await qubHere(args), args.join(' ')).toMatchObject({ status, stdout: '', stderr });
  }
  const { replacements = [], can_list } = await recordOf(draw);
  expect([replacements, can_list]).toEqual([[], true]);
});

test('a result that fails a check is not printed', async () => {
  const draw = await own();
  const { fetch } = globalThis;
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    const response = await fetch(url, init);
    if (!String(url).includes(`${draw.path}?`)) return response;
    const record = await response.json();
    record.winners[0].entry = 'a friend';
    return Response.json(record);
  });
  expect(await asOwner('result', draw.recordUrl, '--csv')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/Do not trust.*winner 1/),
  });
});

test('the list of a blocked draw can still be erased', async () => {
  const { txId, recordUrl } = await own();
  const block = (action) => server.post('/api/v1/denylist', { action, tx_id: txId, reason: 'Test' }, asAdmin);
  expect((await block('block')).status).toBe(200);
  expect((await asOwner('erase', recordUrl, '--yes')).status).toBe(0);
  await block('unblock');
  expect(await server.json(`/api/v1/draw/${txId}`)).toHaveProperty('entries_erased_at');
});

test('on a terminal it says what cannot be undone, and goes on only after a yes', async (context) => {
  const script = needProgram(context, 'bsdutils', 'script');
  if (process.platform !== 'linux') context.skip('Other systems’ script takes other flags.');
  const draw = await own();
  async function answering(answer: string) {
    const command = `"${process.execPath}" "${QUB}" replace ${draw.recordUrl} --rank 2 --reason Late`;
    const child = spawn(script, ['-qec', command, '/dev/null'], { env: { ...process.env, QUB_KEY: apiKey } });
    onTestFinished(() => void child.kill());
    let screen = '';
    child.stdout.on('data', (chunk) => {
      screen += chunk;
    });
    await expect
      .poll(() => screen)
      .toMatch(/cannot be undone.*reason is public.*Replace winner 2, ticket-.*Type yes/s);
    child.stdin.write(answer);
    const [status] = await once(child, 'close');
    return [status, (await recordOf(draw)).replacements?.length ?? 0];
  }
  expect(await answering('\n')).toEqual([1, 0]);
  expect(await answering('y\n')).toEqual([0, 1]);
});
