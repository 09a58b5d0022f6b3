import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseUrl } from './support/options.ts';
import type { TleFlags } from './tle/run.ts';

const EXAMPLES = `
Examples:
  qub tle -D 10d -o report.tle report.pdf     lock a file for ten days
  qub tle -d -o report.pdf report.tle         open it afterwards
  tar c photos | qub tle -a -D 1y > photos.pem
  qub tle -m report.tle                       when does it open?`;

/** An option that also reads `-D=5s` as Go programs do. */
function valued(flags: string, description: string, parse: (value: string) => unknown = String): Option {
  const option = new Option(flags, description);
  return option.argParser((value) => {
    const typed = `${option.short}${value}`;
    if (!process.argv.includes(typed)) return parse(value);
    // Go takes -output for --output. Here it would name a file "utput".
    if (typed.startsWith(`-${option.name()}`)) throw new InvalidArgumentError(`Write ${option.long}.`);
    return parse(value.replace(/^=/, ''));
  });
}

function parseRound(value: string): number {
  if (/^\d+$/.test(value) && Number.isSafeInteger(Number(value)) && Number(value) > 0) return Number(value);
  throw new InvalidArgumentError(`A round is a whole number from 1 to ${Number.MAX_SAFE_INTEGER}.`);
}

export function addTle(program: Command): void {
  const encrypting = ['encrypt', 'round', 'duration', 'armor', 'force'];
  program
    .command('tle')
    .description('timelock any file, with the flags and files of drand’s tle')
    .argument('[input]', 'the file to read; standard input if absent or -')
    .option('-e, --encrypt', 'encrypt the input (the default)')
    .addOption(new Option('-d, --decrypt', 'decrypt the input, binary or armored').conflicts(encrypting))
    .addOption(
      new Option('-m, --metadata', 'describe the chain, or with an input, when that file opens').conflicts([
        ...encrypting,
        'decrypt',
      ]),
    )
    .addOption(valued('-D, --duration <duration>', 'how long to lock it: 90s, 30m, 1d12h, 2w, 6M, 1y'))
    .addOption(valued('-r, --round <round>', 'or the round that opens it', parseRound).conflicts('duration'))
    .option('-f, --force', 'encrypt even to a round that has passed')
    .option('-a, --armor', 'encrypt to PEM text')
    .addOption(valued('-o, --output <file>', 'the file to write; it is replaced only if all goes well'))
    .addOption(
      valued('-n, --network <url>', 'the drand relay, in place of the public ones', parseUrl).env(
        'TLE_NETWORK',
      ),
    )
    .addOption(
      valued('-c, --chain <chain>', 'a chain’s hash or name (default: quicknet, or the file’s own)').env(
        'TLE_CHAIN',
      ),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (input: string | undefined, flags: TleFlags) => {
      const { runTle } = await import('./tle/run.ts');
      await runTle(input, flags);
    });
}
