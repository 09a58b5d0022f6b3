import Papa from 'papaparse';
import { QubError } from '../../errors.ts';
import { commonest, type Row, rowCollector, type Table, tidy } from './table.ts';

/** The earlier wins a tie: commas also stand in names and numbers. */
const SEPARATORS = ['\t', ';', '|', ','];

const CHUNK_CHARACTERS = 128 * 1024;
const MAX_CHUNKS_IN_ROW = 8;
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[^\n]{0,1000}(?=\n)/i;
/** Comes along when a list is copied from a chat or a README. */
const CODE_FENCE = /^```\w*$/gm;
/** Stands in where a CSV has one column, so that its quotes are still read. No text file holds it. */
const NO_SEPARATOR = '\x01';

function findSeparator(text: string, csv: boolean): string | undefined {
  const sample = text.slice(0, CHUNK_CHARACTERS);
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', skipEmptyLines: 'greedy' });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    // In a plain list, the odd comma belongs to its entry.
    const splits = csv || delimiter === '\t' || widths.length * 2 > data.length;
    return { delimiter, alike: splits ? commonest(widths)[1] : 0 };
  });
  const [best] = scores.sort((a, b) => b.alike - a.alike);
  return best?.alike ? best.delimiter : undefined;
}

/** Undoes `="007"`, which keeps Excel from dropping zeros, and the `'` that keeps it from running a cell. */
function unguarded(cell: string): string {
  return /^="([^"]*)"$/.exec(cell)?.[1]?.trim() ?? cell.replace(/^'(?=[=+@-])/, '');
}

/** Exports that put a space after the separator, or before a line's first quote, still mean a quoted cell. */
function withoutPadding(text: string, separator: string): string {
  const blank = (character = ''): boolean => character !== separator && /[ \u00A0]/.test(character);
  if (!/[ \u00A0]"|"\u00A0/.test(text)) return text;
  return text
    .split('"')
    .map((part, i) => {
      if (i % 2 === 1) return part;
      let [start, end] = [0, part.length];
      while (blank(part[end - 1])) end--;
      while (start < end && blank(part[start])) start++;
      const edge = (character = '\n'): boolean => character === '\n' || character === separator;
      return part.slice(edge(part[start]) ? start : 0, edge(part[end - 1]) ? end : part.length);
    })
    .join('"');
}

function wholeLines(text: string): Row[] {
  const { rows, add } = rowCollector();
  let number = 0;
  for (const [line] of text.matchAll(/^.*$/gm)) add(++number, [tidy(line)]);
  return rows;
}

function splitRows(text: string, delimiter: string): Row[] {
  const { rows, add } = rowCollector();
  let number = 0;
  let chunksInRow = 0;
  const badQuotes = (row: number, problem: string): never => {
    throw new QubError(
      'BAD_QUOTES',
      `Row ${row} ${problem}. Mend it, or read whole lines with no separator.`,
    );
  };
  // In chunks, so that a limit stops it early, and as Papa Parse searches all that is left after each quoted row.
  const config = {
    delimiter,
    newline: '\n' as const,
    chunkSize: CHUNK_CHARACTERS,
    chunk({ data, errors }: Papa.ParseResult<string[]>): void {
      // The row that a chunk cuts in two is not in `data`, and comes again.
      const { row = data.length } = errors[0] ?? {};
      if (row < data.length) badQuotes(number + row + 1, 'has a quote (") out of place');
      chunksInRow = data.length > 0 ? 0 : chunksInRow + 1;
      if (chunksInRow > MAX_CHUNKS_IN_ROW)
        badQuotes(number + 1, 'is far too long, or has a quote (") that never closes');
      for (const cells of data)
        add(
          ++number,
          cells.map((cell) => unguarded(tidy(cell))),
        );
    },
  };
  Papa.parse<string[]>(withoutPadding(text, delimiter), config);
  return rows;
}

/** `chosen` is one character, or `none` for whole lines. Otherwise a `sep=` line or the text itself decides. */
export function textTable(raw: string, csv: boolean, chosen?: string): Table {
  const unix = raw.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(CODE_FENCE, '');
  const declared = SEPARATOR_LINE.exec(unix);
  // Excel hides that line, so the one after it is row 1.
  const text = declared ? unix.slice(declared[0].length + 1) : unix;
  const separator = chosen === 'none' ? undefined : (chosen ?? declared?.[1] ?? findSeparator(text, csv));
  const rows =
    separator === undefined && (!csv || chosen === 'none')
      ? wholeLines(text)
      : splitRows(text, separator ?? NO_SEPARATOR);
  return { format: csv || declared ? 'csv' : 'lines', rows, notes: [], separator };
}
