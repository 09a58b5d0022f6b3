import { QubError } from '../../errors.ts';
import { quoted, type Row, tidy } from './table.ts';

export interface Column {
  index: number;
  letter: string;
  heading: string;
  /** Its first value. */
  example: string;
}

export function letterOf(index: number): string {
  return (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnName({ letter, heading }: Column): string {
  return heading ? `${letter} (${quoted(heading)})` : letter;
}

/** Names a column by its position, which no heading can be mistaken for. */
export const placeOf = ({ index }: Column): string => `#${index + 1}`;

export function usedColumns(body: Row[], headings: readonly string[]): Column[] {
  const examples: (string | undefined)[] = [];
  for (const { cells } of body) {
    for (let i = 0; i < cells.length; i++) if (cells[i]) examples[i] ??= cells[i];
  }
  return examples.flatMap((example, index) =>
    example ? [{ index, letter: letterOf(index), heading: headings[index] ?? '', example }] : [],
  );
}

/** With those that have a heading and nothing under it. */
export function withEmptyColumns(used: Column[], headings: readonly string[]): Column[] {
  const empty = headings.flatMap((heading, index) =>
    heading && !used.some((each) => each.index === index)
      ? [{ index, letter: letterOf(index), heading, example: '' }]
      : [],
  );
  return [...used, ...empty].sort((a, b) => a.index - b.index);
}

export function columnCalled(
  typed: string,
  columns: Column[],
  code: Uppercase<string> = 'UNCLEAR_COLUMN',
): Column {
  const name = tidy(typed).toLowerCase();
  const headed = columns.filter(({ heading }) => name && heading.toLowerCase() === name);
  const placed = columns.filter(({ letter, index }) =>
    [letter.toLowerCase(), `${index + 1}`, `#${index + 1}`].includes(name),
  );
  const [column, another] = headed.length > 0 && !/^#\d/.test(name) ? headed : placed;
  if (column && !another) return column;
  const problem = column ? 'More than one column is' : 'No column with entries is';
  throw new QubError(
    code,
    `${problem} called ${quoted(typed)}. There are: ${columns.map(columnName).join(', ')}.`,
  );
}

/** Values are compared in this form. */
export const folded = (value: string): string => value.normalize('NFKC').toLowerCase();

export interface Tally {
  /** As it is first spelled. */
  value: string;
  rows: number;
}

/** A column's values in any letter case, the commonest first. Undefined if there are more than `most`. */
export function valuesIn(rows: readonly Row[], { index }: Column, most: number): Tally[] | undefined {
  const tallies = new Map<string, Tally>();
  for (const { cells } of rows) {
    const value = cells[index] ?? '';
    const key = folded(value);
    const tally = tallies.get(key);
    if (tally) tally.rows++;
    else if (tallies.set(key, { value, rows: 1 }).size > most) return undefined;
  }
  return [...tallies.values()].sort((a, b) => b.rows - a.rows);
}
