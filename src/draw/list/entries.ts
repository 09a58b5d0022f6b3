import type { SentEntry } from '../../client/draw-api.ts';
import { QubError } from '../../errors.ts';
import { type EntryType, entrantKey, MAX_ENTRIES, MIN_ENTRIES, normalEntry } from '../entry.ts';
import { type Column, columnName, type Layout } from './layout.ts';
import { badList, commonest, counted, quoted, type Row, type Table, tooLarge } from './table.ts';

export interface Listed {
  entry: string;
  chances: number;
  row: number;
}

export interface EntryList {
  listed: Listed[];
  /** The number of entries in the draw: the sum of all chances. */
  count: number;
  entrants: number;
  /** `email` if every entry is an address. */
  type: EntryType;
  /** How many rows name an entrant again, and the first few of them. */
  repeats: number;
  repeatExamples: string[];
  /** All that was decided or left out on the user's behalf. */
  notes: string[];
}

const EXAMPLES = 5;
const EMAIL = /^[^\s@]+@[^\s@.]+\.[^\s@]+$/;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)$/;
const ROUNDED = /^\d([.,]\d+)?E\+\d\d$/;
const MAY_BE_CHANCES = /\b(chances?|entries|qty|quantity|tickets|weights?)$/i;
const TOTAL = /^(grand )?(totals?|sum|summe|gesamt)\b/i;

function chosenColumn(
  { rows, sheets = [], sheet }: Table,
  { header, body, columns, column }: Layout,
): Column {
  if (sheets.length > 1 && sheet === undefined) {
    throw new QubError('UNCLEAR_SHEET', `Which sheet holds the entries: ${sheets.map(quoted).join(', ')}?`);
  }
  if (body.length === 0) badList('The list has no entries.');
  if (rows.length === 1 && columns.length > 1)
    badList('The list is all on one line. Give each entry a line of its own.');
  const [first] = rows;
  if (header === undefined && first) {
    const shown = quoted(first.cells.filter(Boolean).join(', '));
    throw new QubError(
      'UNCLEAR_HEADER',
      `Is row ${first.number}, ${shown}, an entry, or a title or heading?`,
    );
  }
  if (column) return column;
  throw new QubError(
    'UNCLEAR_COLUMN',
    `Which column holds the entries: ${columns.map(columnName).join(', ')}?`,
  );
}

function chancesIn({ number: row, cells }: Row, column: Column | undefined): number {
  if (!column) return 1;
  const cell = cells[column.index] ?? '';
  // Not three decimals: 1.000 is a thousand in some countries.
  const number = /^\+?\d+([.,]\d\d?|([.,]\d+)?e\+?\d+)?$/i.exec(cell.normalize('NFKC'))?.[0];
  const chances = Number(number?.replace(',', '.'));
  if (Number.isInteger(chances)) return chances;
  return badList(`Row ${row} has ${quoted(cell)} as its chances. Write a whole number in digits alone.`);
}

function checkedEntry(cell: string, row: number): string {
  const name = `The entry in row ${row}`;
  const entry = normalEntry(cell, name);
  if (FORMULA_ERROR.test(entry)) badList(`${name} is a spreadsheet’s error, ${entry}.`);
  if (/\p{Cc}/u.test(entry)) badList(`${name} holds a control character.`);
  return entry;
}

/** An unquoted separator inside a cell would move the rest of its row into the wrong columns. */
function checkAligned({ separator }: Table, { headings, body }: Layout): void {
  if (!separator || headings.length === 0) return;
  const [usual = 0] = commonest(body.slice(0, 200).map(({ cells }) => cells.length));
  const wide = body.find(({ cells }) => cells.findLastIndex(Boolean) >= Math.max(headings.length, usual));
  if (!wide) return;
  badList(
    `Row ${wide.number} has more cells than there are headings. Put quotes around a cell that holds ${quoted(separator)}, or read whole lines with no separator.`,
  );
}

function layoutNotes({ rows }: Table, layout: Layout, column: Column): string[] {
  const { header = 0, body, columns, chances } = layout;
  const above = rows
    .slice(0, rows.length - body.length)
    .map(({ cells }) => quoted(cells.filter(Boolean).join(', ')));
  const unused = columns.find(
    (each) => each !== column && MAY_BE_CHANCES.test(each.heading) && /^\d+$/.test(each.example),
  );
  const last = body.at(-1);
  return [
    above.length > 0 &&
      `Entries start after row ${header}. Not entered: ${above.slice(-EXAMPLES).join('; ')}.`,
    chances && `Column ${columnName(chances)} gives each row’s chances.`,
    !chances && unused && `Column ${columnName(unused)} is not used as chances: each row has one.`,
    last?.cells[column.index] &&
      TOTAL.test(last.cells.find(Boolean) ?? '') &&
      `Row ${last.number} looks like a total, but is entered.`,
  ].filter((note): note is string => Boolean(note));
}

function readRows(layout: Layout, column: Column): { listed: Listed[]; notes: string[] } {
  const listed: Listed[] = [];
  const noted = new Map<string, { first: number; count: number }>();
  function note(what: string, { number }: Row): void {
    const { first = number, count = 0 } = noted.get(what) ?? {};
    noted.set(what, { first, count: count + 1 });
  }
  const { headings, columns } = layout;
  const repeatsHeadings = ({ cells }: Row): boolean =>
    columns.every(({ index }) => cells[index] === headings[index]);

  for (const row of layout.body) {
    const cell = row.cells[column.index];
    if (!cell) note(`Left out, with nothing in column ${column.letter}`, row);
    else if (cell === column.heading && repeatsHeadings(row)) note('Left out, as the headings again', row);
    else {
      const chances = chancesIn(row, layout.chances);
      if (chances === 0) note('Left out, with no chances', row);
      else listed.push({ entry: checkedEntry(cell, row.number), chances, row: row.number });
      if (ROUNDED.test(cell)) note('Entered, but a spreadsheet seems to have rounded a long number', row);
    }
  }
  const notes = [...noted].map(
    ([what, { first, count }]) =>
      `${what}: row ${first}${count > 1 ? ` and ${counted(count - 1, 'other')}` : ''}.`,
  );
  return { listed, notes };
}

/**
 * Throws `UNCLEAR_SHEET`, `UNCLEAR_HEADER` or `UNCLEAR_COLUMN` with a question for the user; otherwise
 * `BAD_LIST`, `BAD_ENTRY` or `TOO_LARGE`. With `dropRepeats`, only an entrant's first row is listed.
 */
export function listEntries(table: Table, layout: Layout, dropRepeats = false): EntryList {
  const column = chosenColumn(table, layout);
  if (column === layout.chances) badList('The entries and their chances need a column each.');
  checkAligned(table, layout);
  const read = readRows(layout, column);
  const type = read.listed.every(({ entry }) => EMAIL.test(entry)) ? 'email' : 'opaque';

  const firstRows = new Map<string, number>();
  const repeatExamples: string[] = [];
  const listed = read.listed.filter(({ entry, row }) => {
    const key = entrantKey(entry, type);
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, row);
    else if (repeatExamples.length < EXAMPLES)
      repeatExamples.push(`${quoted(entry)} in rows ${first} and ${row}`);
    return first === undefined || !dropRepeats;
  });

  const count = listed.reduce((sum, { chances }) => sum + chances, 0);
  if (count > MAX_ENTRIES) tooLarge(counted(MAX_ENTRIES, 'entry', 'entries'));
  if (count < MIN_ENTRIES) badList(`A draw needs at least ${MIN_ENTRIES} entries; the list has ${count}.`);
  const entrants = firstRows.size;
  const notes = [...table.notes, ...layoutNotes(table, layout, column), ...read.notes];
  return { listed, count, entrants, type, repeats: read.listed.length - entrants, repeatExamples, notes };
}

export function sentEntries({ listed }: EntryList): SentEntry[] {
  return listed.map(({ entry, chances }) => (chances === 1 ? entry : [entry, chances]));
}
