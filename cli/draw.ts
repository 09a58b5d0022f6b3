import { type Command, InvalidArgumentError, Option } from 'commander';
import { RECORD_TYPES } from '../src/client/draw-api.ts';
import { MAX_WINNERS } from '../src/draw/entry.ts';
import { QUOTE_MEANINGS } from '../src/draw/list/choices.ts';
import type { DrawFlags } from './draw/run.ts';
import { parseUrl, setting } from './support/options.ts';
import { withWhenOptions } from './support/when.ts';

const EXAMPLES = `
With --at or --in it prints the link to announce. With neither, it draws now and prints the winners.

Examples:
  qub draw entries.xlsx --column Email --dry-run
  qub draw entries.xlsx --column Email --winners 3 --at "2027-03-01 18:00" \\
    --title "Spring raffle" --server https://qub.example --key qub_sk_…
  qub draw guests.csv --column "First Name" --column "Last Name" --where Status=approved --dry-run
  qub draw --range 001-500 --winners 1 --server http://127.0.0.1:8080`;

const FILE_FLAGS = [
  'column',
  'where',
  'section',
  'chances',
  'header',
  'sheet',
  'separator',
  'quotes',
  'encoding',
];

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function parseWinners(value: string): number {
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MAX_WINNERS) return Number(value);
  throw new InvalidArgumentError(`It is a whole number from 1 to ${MAX_WINNERS}.`);
}

function parseHeader(value: string): number {
  if (value === 'none') return 0;
  if (/^\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError('It is a row’s number, or none.');
}

export function addDraw(program: Command): void {
  const command = program
    .command('draw')
    .description('commit to a list of entries, and let a later drand round pick the winners')
    .argument('[file]', 'a .txt, .csv, .xlsx or .ods file, or - for standard input')
    .addOption(
      new Option('--range <first-last>', 'ticket numbers in place of a file, such as 001-500').conflicts(
        FILE_FLAGS,
      ),
    )
    .option('--winners <count>', 'how many winners to pick', parseWinners);
  withWhenOptions(command, 'the winners are picked')
    .option('--title <text>', 'what the draw is for', 'Prize draw')
    .addOption(
      new Option(
        '--record <type>',
        'who sees the entries (default: public, but entrantAccessible for addresses and phone numbers)',
      ).choices(RECORD_TYPES),
    )
    .addOption(
      new Option(
        '--handling <rule>',
        'an entry wins once (remove), an entrant wins once (exclude), or no limit (replace)',
      )
        .choices(['remove', 'exclude', 'replace'])
        .default('remove'),
    )
    .addOption(setting('--server <url>', 'the server that keeps the draw').argParser(parseUrl))
    .addOption(setting('--key <key>', 'the server’s API key'))
    .option('--dry-run', 'print the entries as read, one a line, and send nothing')
    .option('--yes', 'publish addresses or phone numbers under --record public without being asked')
    .option('--json', 'print the result as JSON')
    .optionsGroup('Reading the list:')
    .option(
      '--column <column>',
      'the column of entries: its heading, letter or number; repeat to join',
      collect,
    )
    .option(
      '--where <column=value>',
      'enter only rows with this value, in any letter case; repeatable',
      collect,
    )
    .option('--section <table>', 'one table of several: its number or title, or none')
    .option('--chances <column>', 'the column of each row’s chances, or none')
    .option('--header <row>', 'the row of headings, after which the entries start, or none', parseHeader)
    .addOption(
      new Option('--duplicates <action>', 'for rows that name an entrant again').choices(['keep', 'drop']),
    )
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--separator <character>', 'what divides columns: a character, tab, or none')
    .addOption(
      new Option('--quotes <meaning>', 'whether quotes enclose cells, or are just text').choices(
        QUOTE_MEANINGS,
      ),
    )
    .option('--encoding <name>', 'a text file’s encoding, such as windows-1251')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, flags: DrawFlags) => {
      const { runDraw } = await import('./draw/run.ts');
      await runDraw(file, flags);
    });
}
