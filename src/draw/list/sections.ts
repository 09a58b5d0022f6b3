import { QubError } from '../../errors.ts';
import { type LayoutChoices, Question } from './choices.ts';
import { findHeader, holdsData, isEmail, isHeading, TOP_ROWS } from './header.ts';
import { findStarts } from './starts.ts';
import { counted, filled, hasCell, quoted, type Row, rowText, some, type Table, tidy } from './table.ts';

/** One of the tables in a file or a sheet. */
export interface Section {
  /** From 1, or 0 for a whole file that is taken as one table. */
  number: number;
  title?: Row;
  headings?: Row;
  /** With its title and headings. */
  rows: Row[];
  /** Without them. */
  size: number;
}

/** How many are offered by name. The others can be chosen by their number. */
export const MAX_OFFERED = 50;

export function findSections({ rows }: Table): Section[] {
  return findStarts(rows).map(({ at, body, title, headings }, i, starts) => {
    const end = starts[i + 1]?.at ?? rows.length;
    return { number: i + 1, title, headings, rows: rows.slice(at, end), size: end - body };
  });
}

export function sectionLabel({ title, headings, rows, size }: Section): string {
  const row = title ?? headings ?? rows[0];
  return `${quoted(row ? rowText(row) : '')} (${counted(size, 'row')})`;
}

const listed = (sections: Section[]): string =>
  some(sections, (each) => `${each.number} ${sectionLabel(each)}`, MAX_OFFERED);

export function whichSection(sections: Section[]): Question {
  const asked = `The file has ${counted(sections.length, 'table')}. Which holds the entries`;
  const answers = sections.slice(0, MAX_OFFERED).map((each) => {
    const name = String(each.number);
    return { name, label: sectionLabel(each), choices: { section: name } };
  });
  const whole = { name: 'none', label: 'It is all one table', choices: { section: 'none' } };
  return new Question('UNCLEAR_SECTION', `${asked}?`, [...answers, whole], `${asked}: ${listed(sections)}?`);
}

/** By its number, its title, or a part of the title that no other has. */
export function sectionCalled(typed: string, sections: Section[], { rows }: Table): Section {
  // With no rows, the sheet is still to be chosen or the list is empty. Both are said later.
  if (typed === 'none' || rows.length === 0) return { number: 0, rows, size: rows.length };
  const name = tidy(typed).toLowerCase();
  const titled = (test: (title: string) => boolean): Section[] =>
    sections.filter(({ title }) => name && title && test(rowText(title).toLowerCase()));
  const [section, another] =
    [
      sections.filter(({ number }) => String(number) === name),
      titled((title) => title === name),
      /^\d+$/.test(name) ? [] : titled((title) => title.includes(name)),
    ].find((matches) => matches.length > 0) ?? [];
  if (section && !another) return section;
  const problem = section ? 'More than one table is' : 'No table is';
  throw new QubError(
    'UNCLEAR_SECTION',
    `${problem} called ${quoted(typed)}. There are: ${listed(sections)}.`,
  );
}

/** The tables that could hold the entries: all but a preamble, such as a report's summary, above their headings. */
export function contenders(
  table: Table,
  sections: Section[],
  { header }: LayoutChoices,
  named?: string,
): Section[] {
  const last = header ?? findHeader(table, named) ?? 0;
  const hasName = (row: Row): boolean => !holdsData(row) && hasCell(row, named);
  const ofAddresses = (rows: Row[]): boolean =>
    rows.filter(({ cells }) => cells.some(isEmail)).length * 2 > rows.length;
  // A summary's labels and values, in two columns, can pass for headings.
  const areSure = (headings: Row): boolean => filled(headings) > 2 || headings.cells.some(isHeading);
  const isList = ({ headings, rows }: Section): boolean =>
    rows.slice(0, TOP_ROWS).some(hasName) || (headings && areSure(headings) ? !named : ofAddresses(rows));
  const first = sections.findIndex(
    (each) => (each.rows.at(-1)?.number ?? 0) > last || (header === undefined && isList(each)),
  );
  return sections.slice(first);
}

/** As `findHeader`. For a table that is `alone` in its file, no answer has confirmed its headings, so it is stricter. */
export function sectionHeader(
  table: Table,
  section: Section,
  alone: boolean,
  named?: string,
): number | undefined {
  const { title, headings, rows } = section;
  if (alone) {
    const found = findHeader(table, named);
    return !named && found !== undefined && found < (headings?.number ?? 0) ? undefined : found;
  }
  if (headings) return headings.number;
  const found = findHeader({ ...table, rows: title ? rows.slice(1) : rows }, named);
  return found === 0 ? (title?.number ?? 0) : found;
}
