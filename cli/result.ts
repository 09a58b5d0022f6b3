// The commands for a draw that has been made: `result`, `replace` and `erase`.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_REASON_LENGTH } from '../src/draw/places.ts';
import type { EraseFlags, ReplaceFlags } from './result/change.ts';
import type { ResultFlags } from './result/show.ts';
import { setting } from './support/options.ts';

const YES = 'do not ask first; a script needs this';

function parseRank(value: string): number {
  if (/^[1-9]\d*$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
  throw new InvalidArgumentError('It is a winner’s number, as qub result prints it.');
}

function parseReason(value: string): string {
  const reason = value.trim().normalize();
  if (reason && [...reason].length <= MAX_REASON_LENGTH) return reason;
  throw new InvalidArgumentError(`It has 1 to ${MAX_REASON_LENGTH} characters.`);
}

function drawCommand(program: Command, name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<link>', 'the draw’s link')
    .addOption(setting('--key <key>', 'the API key that made the draw, or its organiser key'))
    .addHelpText(
      'after',
      `\nExample:\n  qub ${name} https://qub.example/c/TX_ID --key KEY ${example}`.trimEnd(),
    );
}

export function addResult(program: Command): void {
  drawCommand(
    program,
    'result',
    'check a draw, and print its winners and who was passed over',
    '--csv > winners.csv',
  )
    .option('--wait', 'wait for the draw instead of failing')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--json', 'print JSON')
    .action(async (link: string, flags: ResultFlags) =>
      (await import('./result/show.ts')).showResult(link, flags),
    );

  drawCommand(
    program,
    'replace',
    'give a winner’s place to the draw’s next pick, for good',
    '--rank 2 --reason "Did not answer"',
  )
    .requiredOption('--rank <number>', 'the winner to pass over', parseRank)
    .requiredOption('--reason <text>', 'why; it is public', parseReason)
    .option('--yes', YES)
    .option('--json', 'print JSON')
    .action(async (link: string, flags: ReplaceFlags) =>
      (await import('./result/change.ts')).replaceWinner(link, flags),
    );

  drawCommand(program, 'erase', 'erase a draw’s list of entries from its server, for good', '')
    .option('--yes', YES)
    .action(async (link: string, flags: EraseFlags) =>
      (await import('./result/change.ts')).eraseList(link, flags),
    );
}
