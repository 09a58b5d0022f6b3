import { QubError } from '../../errors.ts';
import { findHeader } from './header.ts';
import { quoted, type Row, type Table, tidy } from './table.ts';

/** What the user has said. A column is given by its heading, its letter or its number. */
export interface LayoutChoices {
  /** The number of the last row before the entries, or 0 if they start at once. */
  header?: number;
  column?: string;
  /** Or `none`. */
  chances?: string;
}

export interface Column {
  index: number;
  letter: string;
  heading: string;
  /** Its first value. */
  example: string;
}

/** Where a table's entries are. `header` and `column` are undefined while only the user can say. */
export interface Layout {
  header: number | undefined;
  headings: readonly string[];
  body: Row[];
  /** Those that hold anything. */
  columns: Column[];
  column: Column | undefined;
  chances: Column | undefined;
}

function letterOf(index: number): string {
  return (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnName({ letter, heading }: Column): string {
  return heading ? `${letter} (${quoted(heading)})` : letter;
}

function usedColumns(body: Row[], headings: readonly string[]): Column[] {
  const examples: (string | undefined)[] = [];
  for (const { cells } of body) {
    for (let i = 0; i < cells.length; i++) if (cells[i]) examples[i] ??= cells[i];
  }
  return examples.flatMap((example, index) =>
    example ? [{ index, letter: letterOf(index), heading: headings[index] ?? '', example }] : [],
  );
}

function columnCalled(typed: string, columns: Column[]): Column {
  const name = tidy(typed).toLowerCase();
  const headed = columns.filter(({ heading }) => name && heading.toLowerCase() === name);
  const placed = columns.filter(({ letter, index }) =>
    [letter.toLowerCase(), `${index + 1}`, `#${index + 1}`].includes(name),
  );
  const [column, another] = headed.length > 0 && !/^#\d/.test(name) ? headed : placed;
  if (column && !another) return column;
  const problem = column ? 'More than one column is' : 'No column with entries is';
  throw new QubError(
    'UNCLEAR_COLUMN',
    `${problem} called ${quoted(typed)}. There are: ${columns.map(columnName).join(', ')}.`,
  );
}

export function layOut(table: Table, choices: LayoutChoices = {}): Layout {
  // A number or a single letter may well be a value, so it is no evidence of where the headings are.
  const named = /^(#?\d+|[a-z])$/i.test(choices.column ?? '') ? undefined : choices.column;
  const header = choices.header ?? findHeader(table, named && tidy(named));
  const headings = table.rows.find(({ number }) => number === header)?.cells ?? [];
  const body = table.rows.filter(({ number }) => number > (header ?? 0));
  const columns = usedColumns(body, headings);
  if (header === undefined || columns.length === 0) {
    return { header, headings, body, columns, column: undefined, chances: undefined };
  }

  const chosen = choices.column === undefined ? undefined : columnCalled(choices.column, columns);
  let chances: Column | undefined;
  if (choices.chances === undefined) {
    chances = columns.find(
      (each) => each !== chosen && columns.length > 1 && /^chances?$/i.test(each.heading),
    );
  } else if (choices.chances !== 'none') chances = columnCalled(choices.chances, columns);
  const [only, another] = columns.filter((each) => each !== chances);
  return { header, headings, body, columns, column: chosen ?? (another ? undefined : only), chances };
}
