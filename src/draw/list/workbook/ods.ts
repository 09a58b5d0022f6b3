// OpenDocument spreadsheets. One element can stand for a million rows or cells, so those stay folded until
// a sheet is chosen, and are unfolded under the limits.
import { badList, checkWidth, rowCollector, type Sheet, tidy } from '../table.ts';
import { general } from './numbers.ts';
import { type Attributes, walk } from './xml.ts';
import { checkUnpacked, type Parts } from './zip.ts';

interface FoldedCell {
  column: number;
  times: number;
  text: string;
}

interface FoldedRow {
  number: number;
  times: number;
  hidden: boolean;
  cells: FoldedCell[];
}

interface FoldedSheet {
  name: string;
  hidden: boolean;
  rows: FoldedRow[];
}

const SPREADSHEET = 'application/vnd.oasis.opendocument.spreadsheet';
/** What a cell's text is made of. Anything else in a cell, such as a comment or a drawing, is not its value. */
const TEXT_ELEMENTS = new Set(['p', 'h', 'span', 'a', 's', 'tab', 'line-break', 'date', 'time', 'title']);
const SPACES = new Set(['p', 'h', 's', 'tab', 'line-break']);
const CELLS = new Set(['table-cell', 'covered-table-cell']);

function timesIn(repeated = '1'): number {
  if (!/^[1-9]\d{0,14}$/.test(repeated)) throw new Error('A count of repeats is not a number.');
  return Number(repeated);
}

/** As in an .xlsx file: dates in one form, and numbers unrounded but with the zeros that a format adds. */
function cellValue(cell: Attributes, shown: string): string {
  const { value, 'value-type': type, 'date-value': date, 'boolean-value': truth } = cell;
  if (type === 'error') return shown;
  if (date) return date.slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
  if (truth) return truth.toUpperCase();
  if (!value) return shown || tidy(cell['string-value'] ?? '');
  const digits = shown.replace(/\D/g, '').replace(/^0+(?=\d)/, '');
  const padded = type === 'float' && !/[.,]/.test(shown) && digits === value;
  return padded ? shown : general(value);
}

function foldedSheets(xml: string): FoldedSheet[] {
  const sheets: FoldedSheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let row: FoldedRow = { number: 1, times: 0, hidden: false, cells: [] };
  let cell: Attributes | undefined;
  let [column, text, skipping] = [0, '', 0];

  function openOutsideCell(name: string, attributes: () => Attributes): void {
    if (name === 'style') style = attributes().name;
    else if (name === 'table-properties' && attributes().display === 'false') hiddenStyles.add(style);
    // Both can hold tables that are not sheets.
    else if (name === 'shapes' || name === 'dde-links') skipping = 1;
    else if (name === 'table') {
      const { name = '', 'style-name': own = '' } = attributes();
      sheets.push({ name, hidden: hiddenStyles.has(own), rows: [] });
      row = { number: 1, times: 0, hidden: false, cells: [] };
    } else if (name === 'table-row') {
      const { 'number-rows-repeated': repeated, visibility = 'visible' } = attributes();
      const number = row.number + row.times;
      row = { number, times: timesIn(repeated), hidden: visibility !== 'visible', cells: [] };
      column = 0;
    } else if (CELLS.has(name)) [cell, text] = [attributes(), ''];
  }

  walk(xml, {
    open(name, attributes) {
      if (skipping || (cell && !TEXT_ELEMENTS.has(name))) skipping++;
      else if (!cell) openOutsideCell(name, attributes);
      else if (SPACES.has(name)) text += ' ';
    },
    text(more) {
      if (cell && !skipping) text += more;
    },
    close(name) {
      if (skipping) skipping--;
      else if (cell && CELLS.has(name)) {
        const times = timesIn(cell['number-columns-repeated']);
        // What a merged cell covers takes up its columns, but cannot be seen.
        const value = name === 'table-cell' ? cellValue(cell, tidy(text.trim())) : '';
        if (value) row.cells.push({ column, times, text: value });
        column += times;
        cell = undefined;
      } else if (name === 'table-row' && row.cells.length > 0) sheets.at(-1)?.rows.push(row);
    },
  });
  return sheets;
}

function unfolded(folded: FoldedRow[]): ReturnType<Sheet['read']> {
  const { rows, add } = rowCollector();
  let [hiddenRows, characters] = [0, 0];
  for (const row of folded) {
    const cells: string[] = [];
    for (const { column, times, text } of row.cells) {
      checkWidth(column + times);
      while (cells.length < column + times) cells.push(cells.length < column ? '' : text);
    }
    const length = cells.reduce((sum, cell) => sum + cell.length, 0);
    for (let i = 0; i < row.times; i++) {
      characters += length;
      checkUnpacked(characters);
      add({ number: row.number + i, cells });
    }
    if (row.hidden) hiddenRows += row.times;
  }
  return { rows, hiddenRows };
}

/** Undefined if the archive is not an OpenDocument spreadsheet. */
export function odsSheets(part: Parts, chosen?: string): Sheet[] | undefined {
  if (!part('mimetype')?.startsWith(SPREADSHEET)) return undefined;
  if (part('META-INF/manifest.xml')?.includes('encryption-data'))
    badList('This spreadsheet has a password. Save it without one.');
  const content = part('content.xml');
  if (content === undefined) throw new Error('The content is missing.');
  return foldedSheets(content)
    .filter(({ name, hidden, rows }) => rows.length > 0 && (!hidden || name === chosen))
    .map(({ name, rows }) => ({ name, read: () => unfolded(rows) }));
}
