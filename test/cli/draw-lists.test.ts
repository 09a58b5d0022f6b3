import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { EXPORTS, exportPath } from '../src/draw/list/exports.ts';
import { liveApp } from '../support/app.ts';
import { QUB } from '../support/cli.ts';
import { qubHere } from '../support/cli-here.ts';
import { needProgram } from '../support/programs.ts';

const draw = (args: string, input?: string) =>
  qubHere(['draw', ...args.split(' ').filter(Boolean)], { input });

test.for(EXPORTS)(
  '$file is read rightly or not at all with $flags',
  async ({ file, flags, entries, says }) => {
    const args = ['draw', exportPath(file), '--dry-run', ...flags.split(' ').filter(Boolean)];
    const { status, stdout, stderr } = await qubHere(args);
    expect([status, stdout]).toEqual(entries ? [0, `${entries.join('\n')}\n`] : [2, '']);
    for (const pattern of says) expect(stderr).toMatch(pattern);
  },
);

test('a range takes the place of a file', async () => {
  expect(await draw('--range 008-011 --dry-run')).toMatchObject({
    status: 0,
    stdout: '008\n009\n010\n011\n',
    stderr: expect.stringMatching(/4 entries.*First: "008".*Last: .*"011"\nAnyone with the link/s),
  });
});

test.each([
  ['', '', /either a file.*--range/],
  ['- --range 1-5', '', /either a file.*--range/],
  ['--range 1-5 --where a=b', '', /cannot be used with.*--where/],
  ['--range 1-2000001', '', /limit of 2,000,000 entries/],
  ['-', 'Name\nA\nB\n\nWaiting\nName\nC', /2 "Waiting" \(1 row\).*--section/],
  ['- --column A', 'Name,Town\nA,"\nB,"', /--quotes text.*--quotes cells/],
  ['- --column A --where Town=Bath', 'Name,Town\nA,Leeds\nB,York', /No row has "bath".*"Leeds", "York"/],
])('in a script, "%s" stops and names the cause', async (args, input, message) => {
  const stderr = expect.stringMatching(message);
  expect(await draw(`${args} --dry-run`, input)).toMatchObject({ status: 2, stdout: '', stderr });
});

test('a list’s titles, headings and values cannot steer the terminal', async () => {
  const input = 'Raffle\x1b[2J\nName,Status\x9b2J$(id)\nA,\x1b[31m\nB,declined';
  const { status, stderr } = await draw('- --column Name --dry-run', input);
  expect([status, stderr]).toEqual([0, expect.stringContaining('--where B=VALUE')]);
  expect(stderr.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

/** Runs a shell line on a real terminal, and types the next of `answers` at each prompt. */
async function onTerminal(context, line: string, answers: string[]) {
  if (process.platform !== 'linux') context.skip('Other systems’ script takes other flags.');
  const env = { ...process.env, NODE: process.execPath, QUB, GUESTS: exportPath('webinar-sections.csv') };
  const child = spawn(needProgram(context, 'bsdutils', 'script'), ['-qec', line, '/dev/null'], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.on('data', (chunk) => {
    screen += chunk;
    if (/(answer|go on): $/.test(screen)) child.stdin.write(`${answers.shift()}\n`);
  });
  const [status] = await once(child, 'close');
  return { status, screen };
}

test('on a terminal, questions are asked, and addresses are not published without a yes', async (context) => {
  await using server = await liveApp();
  const flags = `--winners 1 --in 1h --record public --server ${server.url}`;
  const refused = await onTerminal(context, `"$NODE" "$QUB" draw "$GUESTS" ${flags}`, ['9', '4', 'b d', '']);
  expect(refused.screen).toMatch(
    /4 +"Attendee Details" \(5 rows\).*First: "GivenA a1@example.org".*Publish these email addresses.*Nothing was sent/s,
  );
  expect(refused.status).toBe(2);

  const piped = `printf '+1 202 555 0143\\n+1 202 555 0144\\n+1 202 555 0144' | "$NODE" "$QUB" draw - ${flags}`;
  const { status, screen } = await onTerminal(context, piped, ['drop', 'yes']);
  expect([status, screen]).toEqual([0, expect.stringContaining('Publish these phone numbers')]);
  const [, txId] = /\/c\/([\w-]{43})/.exec(screen);
  expect(await server.json(`/api/v1/draw/${txId}`)).toMatchObject({ record_type: 'public', entry_count: 2 });
});
