import { Question } from './choices.ts';
import { columnName, placeOf } from './columns.ts';
import { TOP_ROWS } from './header.ts';
import type { Layout } from './layout.ts';
import { whichSection } from './sections.ts';
import { badList, quoted, type Row, rowText, type Table } from './table.ts';

function whichSheet(sheets: string[]): Question {
  const asked = 'Which sheet holds the entries';
  const answers = sheets.map((sheet, i) => ({
    name: String(i + 1),
    label: quoted(sheet),
    choices: { sheet },
  }));
  return new Question('UNCLEAR_SHEET', `${asked}?`, answers, `${asked}: ${sheets.map(quoted).join(', ')}?`);
}

function whichRow(first: Row, { body, headings }: Layout): Question {
  const answers = body.slice(0, TOP_ROWS).map((row, i) => ({
    name: String(row.number),
    label: quoted(rowText(row)),
    choices: { header: (body[i - 1] ?? headings)?.number ?? 0 },
  }));
  const message = `Is row ${first.number}, ${quoted(rowText(first))}, an entry, or a title or heading?`;
  return new Question('UNCLEAR_HEADER', 'Which row is the first entry?', answers, message);
}

function whichColumn({ columns }: Layout): Question {
  const asked = 'Which column holds the entries';
  const answers = columns.map((each) => ({
    name: each.letter,
    label: [each.heading, each.example].filter(Boolean).map(quoted).join(': '),
    choices: { column: [placeOf(each)] },
  }));
  const message = `${asked}: ${columns.map(columnName).join(', ')}?`;
  return new Question('UNCLEAR_COLUMN', `${asked}? Name several to join them.`, answers, message);
}

/** Throws the first `Question` that is still open. */
export function checkSettled({ rows, sheets = [], sheet }: Table, layout: Layout): void {
  const { sections, section, header, body, columns, chosen, chances } = layout;
  if (sheets.length > 1 && sheet === undefined) throw whichSheet(sheets);
  if (!section) throw whichSection(sections);
  const first = body[0] ?? badList('The list has no entries.');
  if (rows.length === 1 && columns.length > 1)
    badList('The list is all on one line. Give each entry a line of its own.');
  if (header === undefined) throw whichRow(first, layout);
  if (chosen.length === 0) throw whichColumn(layout);
  if (chances && chosen.includes(chances)) badList('The entries and their chances need a column each.');
}
