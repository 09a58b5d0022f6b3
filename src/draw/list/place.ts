// Judges one row by the rows around it: could it be a table's headings, or its title?
// A wrong yes costs the user a question. A wrong no enters strangers.
import { isEmail, isHeading, isMarkedTitle, mannerOf } from './header.ts';
import { commonest, filled, type Row, rowText, widthOf } from './table.ts';

/** A row that holds only words, and what stands around it. */
export interface Place {
  row: Row;
  afterGap: boolean;
  /** The row before it, if that could be its title. */
  title: Row | undefined;
  /** The headings and last rows of the table so far. */
  last: Row | undefined;
  above: Row[];
  /** The first rows that would be under it. */
  below: Row[];
}

const NUMBER_OR_CODE = /^([^\p{L}\d]*|[A-Z]{1,4}[-#]?)\d[^\p{L}]*$|^(?=.*\d[A-Z])[A-Z\d-]+$/u;
const TIME = /\d:\d\d/;
const NOTHING = /^([-–—?]*|n\/?a|no (name|e-?mail|phone)|none|null|unknown|tb[acd])$/i;
const NAME = /name|nom|naam/i;
const OTHER_IDENTIFIER = /mail|correo|courriel|phone|telef|ticket/i;

function kindOf(cell = ''): 'nothing' | 'address' | 'time' | 'number' | 'words' {
  if (NOTHING.test(cell)) return 'nothing';
  if (isEmail(cell)) return 'address';
  if (TIME.test(cell)) return 'time';
  return NUMBER_OR_CODE.test(cell) ? 'number' : 'words';
}

const isValue = (cell = ''): boolean => /[@\d]/.test(cell) && kindOf(cell) !== 'words';

/** Addresses, times and numbers, which headings do not have. */
export const hasValues = ({ cells }: Row): boolean => cells.some(isValue);

/** A title may hold a date. */
export const isLoneText = (row: Row): boolean =>
  filled(row) === 1 && !isEmail(rowText(row)) && !NUMBER_OR_CODE.test(rowText(row));

/** Unlike "Email" or "Member", such a word is never a value. */
const headsNames = (cell: string): boolean => NAME.test(cell) && headsEntrants(cell);
export const headsEntrants = (cell: string): boolean =>
  (NAME.test(cell) || OTHER_IDENTIFIER.test(cell)) && !NOTHING.test(cell) && isHeading(cell);

/** Of one kind, unlike the values beside a summary's labels. */
function mostlyValues(rows: Row[], i: number): boolean {
  const kinds = rows
    .map(({ cells }) => cells[i])
    .filter(isValue)
    .map(kindOf);
  return kinds.length > 0 && commonest(kinds)[1] * 2 > rows.length;
}

/** Whether `row` has words in a column where most of `others` have values. */
export const standsOut = (row: Row, others: Row[]): boolean =>
  row.cells.some((cell, i) => kindOf(cell) === 'words' && mostlyValues(others, i));

const sharesCell = (row: Row, others: Row[]): boolean =>
  others.some(({ cells }) => row.cells.some((cell, i) => cell && cells[i] === cell));

/** By words that we know as headings, or that the last table had as its own. */
function saysHeadings({ row, last, above, below }: Place): boolean {
  const lastHeadings = new Set(last?.cells.filter(Boolean));
  const echoes = (cell: string): boolean => lastHeadings.has(cell);
  const heads = (cell: string, i: number): boolean =>
    headsNames(cell) || ((headsEntrants(cell) || echoes(cell)) && mostlyValues(below, i));
  const newEchoes = row.cells.filter(
    (cell, i) => echoes(cell) && !above.some(({ cells }) => cells[i] === cell),
  );
  if (row.cells.some(heads) || (newEchoes.length > 0 && standsOut(row, below))) return true;
  return newEchoes.length > 1 && newEchoes.length * 2 > filled(row);
}

/** Whether some column holds one kind of thing above the row, and another below it. */
function columnsChange({ row, above, below }: Place): boolean {
  const changes = (_: string, i: number): boolean => {
    const kinds = new Set(above.map(({ cells }) => kindOf(cells[i])));
    return !below.some(({ cells }) => kinds.has(kindOf(cells[i])));
  };
  return above.length > 0 && below.length > 0 && row.cells.some(changes);
}

/** In any language: it is full, has nothing in common with the rows around, and a different table follows. */
function looksLikeHeadings(place: Place): boolean {
  const { row, afterGap, title, last, above, below } = place;
  // The quick way out, for most rows of a long list of words.
  if (!afterGap && !below.some(hasValues)) return false;
  if (below.some((each) => filled(each) > filled(row)) || sharesCell(row, [...above, ...below])) return false;

  const [overValues, underValues] = [standsOut(row, below), standsOut(row, above)];
  const asWide = ({ cells }: Row): boolean => widthOf(cells) === widthOf(row.cells);
  const newWidth = below.length > 0 && below.every(asWide) && ![...above, last ?? row].some(asWide);
  if (afterGap) return overValues || newWidth || (underValues && columnsChange(place));
  if (!last && above.length === 0) return overValues;
  // Or else it is an entrant with a mistyped address.
  const wider = above.every(({ cells }) => widthOf(cells) < widthOf(row.cells));
  return overValues && (title !== undefined || underValues || wider) && columnsChange(place);
}

export function areHeadings(place: Place): boolean {
  const { row, afterGap, title } = place;
  if (filled(row) === 1) return (afterGap || title !== undefined) && row.cells.some(headsEntrants);
  return saysHeadings(place) || looksLikeHeadings(place);
}

/** Whether `row`, the first below the headings, is more of them, as in the exports of survey tools. */
export function areMoreHeadings(row: Row, below: Row[]): boolean {
  if (hasValues(row) || sharesCell(row, below)) return false;
  if (row.cells.some(headsNames)) return true;
  // What it has where the entrants have values. One word there may be a mistyped address.
  const instead = row.cells.filter((_, i) => mostlyValues(below, i));
  const lacksKey = instead.length > 1 && !row.cells[0] && mostlyValues(below, 0);
  const words = instead.filter((cell) => kindOf(cell) === 'words');
  return filled(row) > 1 && (lacksKey || words.length > 1 || words.some(headsEntrants));
}

/** A footer is found like this too, as the title of a table with no rows. */
export function isTableTitle({ row, afterGap, above }: Place, loneManner: string | undefined): boolean {
  if (!afterGap || above.length === 0 || !isLoneText(row)) return false;
  if (standsOut(row, above) || isMarkedTitle(rowText(row))) return true;
  return above.some((each) => filled(each) > 1) && mannerOf(row) !== loneManner;
}
