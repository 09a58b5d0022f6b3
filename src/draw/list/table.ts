import { QubError } from '../../errors.ts';
import { MAX_ENTRIES } from '../entry.ts';

export const MAX_LIST_BYTES = 128 * 1024 * 1024;
/** Leaves room for a title and headings. */
const MAX_ROWS = MAX_ENTRIES + 100;
const MAX_CELLS = 20_000_000;
const MAX_COLUMNS = 1000;

export interface Row {
  /** As a spreadsheet shows it, so empty rows count. */
  number: number;
  cells: string[];
}

/** A file's cells, without its empty rows. */
export interface Table {
  /** In `lines`, such as pasted text, a heading is the exception. */
  format: 'lines' | 'csv' | 'xlsx';
  rows: Row[];
  /** What the user should know of how it was read. */
  notes: string[];
  /** A text file's encoding, where nothing in it proved which. */
  guessedEncoding?: string;
  /** What split a text file's lines into columns, if anything did. */
  separator?: string;
  /** The sheets of a workbook that hold anything, and the one that was read. */
  sheets?: string[];
  sheet?: string;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** A cell in a message. JSON's escapes keep control characters off a terminal. */
export const quoted = (cell: string): string =>
  JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);

export function badList(message: string): never {
  throw new QubError('BAD_LIST', message);
}

export function tooLarge(what: string): never {
  throw new QubError('TOO_LARGE', `The list is over the limit of ${what}.`, { kind: 'too-large' });
}

const TIDY_ASCII = /^(?! )(?!.* {2})[ -~]*(?<! )$/;
// Soft hyphens, zero-width spaces, direction marks, byte-order marks and DOS's end-of-file mark.
// Joiners stay, as Persian and emoji need them.
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF\cZ]/g;
// The ideographic space is how Japanese names are written.
const BLANKS = /[^\S\u3000]+/g;

/** A cell as someone would type it on seeing it. */
export function tidy(cell: string): string {
  return TIDY_ASCII.test(cell) ? cell : cell.replace(INVISIBLE, '').replace(BLANKS, ' ').trim().normalize();
}

export function checkWidth(columns: number): void {
  if (columns > MAX_COLUMNS) tooLarge(counted(MAX_COLUMNS, 'column'));
}

/** Gathers rows of tidy cells, and stops a reader as soon as it passes a limit. */
export function rowCollector(): { rows: Row[]; add(number: number, cells: string[]): void } {
  const rows: Row[] = [];
  let cellCount = 0;
  function add(number: number, cells: string[]): void {
    if (!cells.some(Boolean)) return;
    checkWidth(cells.findLastIndex(Boolean) + 1);
    cellCount += cells.length;
    if (cellCount > MAX_CELLS) tooLarge(counted(MAX_CELLS, 'cell'));
    if (rows.push({ number, cells }) > MAX_ROWS) tooLarge(counted(MAX_ENTRIES, 'entry', 'entries'));
  }
  return { rows, add };
}

/** The value that occurs most, and how often. */
export function commonest<T>(values: readonly T[]): [value: T | undefined, count: number] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0] ?? [undefined, 0];
}
