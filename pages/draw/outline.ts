// Cuts a table down to what the page shows of it, whose size does not depend on the list's.
import { letterOf, valuesIn } from '../../src/draw/list/columns.ts';
import type { EntryList } from '../../src/draw/list/entries.ts';
import { TOP_ROWS } from '../../src/draw/list/header.ts';
import type { Layout } from '../../src/draw/list/layout.ts';
import { MAX_OFFERED, sectionLabel } from '../../src/draw/list/sections.ts';
import { type Row, type Table, widthOf } from '../../src/draw/list/table.ts';
import type { Excerpt, Outline } from './reading.ts';

const MAX_VALUES = 250;
const MAX_FILTER_COLUMNS = 30;
const MAX_ROWS = 30;
const MAX_COLUMNS = 26;
const MAX_CELL_LENGTH = 80;
const ROWS_AT_EACH_END = 4;

export function outlineOf({ guessedEncoding, separator, sheets, sheet }: Table, layout: Layout): Outline {
  const { sections, section, header, body, columns, chosen, chances } = layout;
  // Where no value comes twice, as with names, a filter would leave one row.
  const values = columns.flatMap((column) => {
    const tallies = valuesIn(body, column, MAX_VALUES) ?? [];
    return tallies.length > 1 && tallies.length < body.length ? [{ column, tallies }] : [];
  });
  return {
    ...{ guessedEncoding, separator, sheets, sheet, header, columns, chosen, chances },
    sections: sections.slice(0, MAX_OFFERED).map(sectionLabel),
    section: section?.number,
    top: section?.rows.slice(0, TOP_ROWS) ?? [],
    values: values.sort((a, b) => a.tallies.length - b.tallies.length).slice(0, MAX_FILTER_COLUMNS),
  };
}

/** The indexes of both ends of the file and of the entries, then of where a table starts or rows are left out. */
function shownRows(rows: Row[], { sections, body }: Layout, leftOut?: EntryList['leftOut']): number[] {
  if (rows.length <= MAX_ROWS) return [...rows.keys()];
  const ends = (some: Row[]): Row[] => [...some.slice(0, ROWS_AT_EACH_END), ...some.slice(-ROWS_AT_EACH_END)];
  const shown = new Set([...ends(rows), ...ends(body.filter(({ number }) => !leftOut?.has(number)))]);
  const starts = new Set(sections.slice(0, MAX_OFFERED).flatMap((each) => each.rows.slice(0, 2)));
  for (const [i, row] of rows.entries()) {
    if (shown.size >= MAX_ROWS) break;
    if (starts.has(row) || leftOut?.get(row.number) !== leftOut?.get(rows[i - 1]?.number ?? 0))
      shown.add(row);
  }
  return [...shown].map((row) => rows.indexOf(row)).sort((a, b) => a - b);
}

export function excerptOf(table: Table, layout: Layout, leftOut?: EntryList['leftOut']): Excerpt {
  const { section, chosen, chances, filters } = layout;
  const { rows } = section ?? table;
  const above = rows[0] ? table.rows.indexOf(rows[0]) : 0;
  const uses = new Map<number, Excerpt['columns'][number]['use']>();
  for (const { column } of filters) uses.set(column.index, 'filter');
  if (chances) uses.set(chances.index, 'chances');
  for (const { index } of chosen) uses.set(index, 'entries');

  const shown = shownRows(rows, layout, leftOut);
  const width = Math.max(0, ...shown.map((i) => widthOf(rows[i]?.cells ?? [])));
  const leading = Array(Math.min(width, MAX_COLUMNS)).keys();
  const indexes = [...new Set([...leading, ...uses.keys()])].sort((a, b) => a - b);
  return {
    columns: indexes.map((index) => ({ letter: letterOf(index), use: uses.get(index) })),
    above,
    below: table.rows.length - above - rows.length,
    moreColumns: Math.max(0, width - indexes.length),
    rows: shown.flatMap((at, i) => {
      const row = rows[at];
      if (!row) return [];
      const cells = indexes.map((index) => row.cells[index]?.slice(0, MAX_CELL_LENGTH) ?? '');
      return {
        number: row.number,
        cells,
        skipped: at - (shown[i - 1] ?? -1) - 1,
        leftOut: leftOut?.get(row.number),
      };
    }),
  };
}
