import Papa from 'papaparse';
import { QubError } from '../../errors.ts';
import type { FileChoices } from './choices.ts';
import { checkQuotedCells, checkQuotedLines } from './quotes.ts';
import { findSeparator } from './separator.ts';
import { type Row, rowCollector, type Table, tidy } from './table.ts';

const CHUNK_CHARACTERS = 128 * 1024;
const MAX_CHUNKS_IN_ROW = 8;
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[^\n]{0,1000}(?=\n)/i;
/** Comes along when a list is copied from a chat or a README. */
const CODE_FENCE = /^```\w*$/gm;
const UNQUOTED_LINE = /^(?!"[^"\n]*"$)./m;
/** As a spreadsheet saves one. */
const EMPTY_ROW = /^[,;|]+$/gm;
/** Stands in where a CSV has one column, so that its quotes are still read. No text file holds it. */
const NO_SEPARATOR = '\x01';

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
  for (const [line] of text.matchAll(/^.*$/gm)) add({ number: ++number, cells: [tidy(line)] });
  return rows;
}

const isSpaced = (cells: string[]): boolean => cells.some((cell, i) => i > 0 && /^ +\S/.test(cell));

function splitRows(text: string, separator: string | undefined, quotes: FileChoices['quotes']): Row[] {
  const { rows, add } = rowCollector();
  const delimiter = separator ?? NO_SEPARATOR;
  // The nearest row of several cells shows how the file writes its separators.
  let spacedAbove = false;
  let number = 0;
  let chunksInRow = 0;
  const badQuotes = (row: number, problem: string): never => {
    throw new QubError('BAD_QUOTES', `Row ${row} ${problem}. Mend it, or read quotes as text.`);
  };
  function addRow(cells: string[]): void {
    number++;
    if (!quotes) checkQuotedCells(number, cells, separator, spacedAbove);
    const spaced = isSpaced(cells);
    if (cells.length > 1) spacedAbove = spaced;
    add({ number, cells: cells.map((cell) => unguarded(tidy(cell))), spaced });
  }
  // In chunks, so that a limit stops it early, and as Papa Parse searches all that is left after each quoted row.
  const config = {
    delimiter,
    newline: '\n' as const,
    chunkSize: CHUNK_CHARACTERS,
    // Its fast mode splits at every separator and line end, with no regard for quotes.
    fastMode: quotes === 'text' || undefined,
    chunk({ data, errors }: Papa.ParseResult<string[]>): void {
      // The row that a chunk cuts in two is not in `data`, and comes again.
      const { row = data.length } = errors[0] ?? {};
      if (row < data.length) badQuotes(number + row + 1, 'has a quote (") out of place');
      chunksInRow = data.length > 0 ? 0 : chunksInRow + 1;
      if (chunksInRow > MAX_CHUNKS_IN_ROW)
        badQuotes(number + 1, 'is far too long, or has a quote (") that never closes');
      data.forEach(addRow);
    },
  };
  Papa.parse<string[]>(quotes === 'text' ? text : withoutPadding(text, delimiter), config);
  return rows;
}

/** Unless a separator is chosen, a `sep=` line or the text itself decides. */
export function textTable(raw: string, csv: boolean, { separator: chosen, quotes }: FileChoices): Table {
  const unix = raw.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(CODE_FENCE, '');
  const declared = SEPARATOR_LINE.exec(unix);
  // Excel hides that line, so the one after it is row 1.
  const text = declared ? unix.slice(declared[0].length + 1) : unix;
  const separator = chosen === 'none' ? undefined : (chosen ?? declared?.[1] ?? findSeparator(text, csv));
  // A CSV of one column, with every cell in quotes, is still one when it is pasted or piped.
  const hasCells = csv || quotes === 'cells' || !UNQUOTED_LINE.test(text);
  const whole = chosen === 'none' || (separator === undefined && !hasCells);
  if (whole && !chosen && !quotes) checkQuotedLines(text);
  const lines = separator === undefined ? text.replace(EMPTY_ROW, '') : text;
  const rows = whole ? wholeLines(lines) : splitRows(lines, separator, quotes);
  return { format: csv || declared ? 'csv' : 'lines', rows, notes: [], separator };
}
