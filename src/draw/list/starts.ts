// Where the tables of a file begin: at a row of headings, or at a title that empty rows set apart. Empty rows
// alone end nothing. A wrong find costs the user a question, and a missed one enters strangers.
import { isEmail, isHeading, isMarkedTitle, isTitle } from './header.ts';
import { filled, gapTest, type Row, rowText, widthOf } from './table.ts';

/** `at` and `body` are indexes: of the table's first row, and of the first below its title and headings. */
export interface Start {
  at: number;
  body: number;
  title?: Row;
  headings?: Row;
}

/** A row that holds only words, and what stands around it. */
interface Place {
  row: Row;
  afterGap: boolean;
  /** The row before it, if that could be its title. */
  title: Row | undefined;
  /** The last rows of the table so far, and the first that would be under this row. */
  above: Row[];
  below: Row[];
}

const NEARBY_ROWS = 5;
const MAX_TITLE_ROWS = 3;
const NUMBER_OR_CODE = /^([^\p{L}\d]*|[A-Z]{1,4}[-#]?)\d[^\p{L}]*$/u;
const TIME = /\d:\d\d/;
/** Other headings, such as "No" and "Member", are often values too. */
const NAMES_ENTRANTS = /name|mail|nom|naam|correo|courriel|phone|telef|ticket/i;

function kindOf(cell = ''): 'empty' | 'address' | 'number' | 'words' {
  if (!cell) return 'empty';
  if (isEmail(cell)) return 'address';
  return NUMBER_OR_CODE.test(cell) || TIME.test(cell) ? 'number' : 'words';
}

const isValue = (cell?: string): boolean => ['address', 'number'].includes(kindOf(cell));
const namesEntrants = ({ cells }: Row): boolean =>
  cells.some((cell) => NAMES_ENTRANTS.test(cell) && isHeading(cell));
/** A title may hold a date. */
const isLoneText = (row: Row): boolean =>
  filled(row) === 1 && !isEmail(rowText(row)) && !NUMBER_OR_CODE.test(rowText(row));

/** Whether `row` has words in a column where most of `others` have addresses or numbers. */
function standsOut(row: Row, others: Row[]): boolean {
  const mostlyValues = (i: number): boolean =>
    others.filter(({ cells }) => isValue(cells[i])).length * 2 > others.length;
  return row.cells.some((cell, i) => cell && mostlyValues(i));
}

/** Whether some column holds one kind of thing above a row, and another below it. */
function columnsChange({ row, above, below }: Place): boolean {
  const changes = (_: string, i: number): boolean => {
    const kinds = new Set(above.map(({ cells }) => kindOf(cells[i])));
    return !below.some(({ cells }) => kinds.has(kindOf(cells[i])));
  };
  return above.length > 0 && below.length > 0 && row.cells.some(changes);
}

function widthChanges({ row, above, below }: Place): boolean {
  const asWide = ({ cells }: Row): boolean => widthOf(cells) === widthOf(row.cells);
  return above.length > 1 && below.length > 0 && below.every(asWide) && !above.some(asWide);
}

function areHeadings(place: Place): boolean {
  const { row, afterGap, title, above, below } = place;
  const apart = afterGap || title !== undefined;
  if (filled(row) === 1) return apart && namesEntrants(row);
  const [overValues, underValues] = [standsOut(row, below), standsOut(row, above)];
  if (namesEntrants(row)) return apart || overValues || underValues || row.cells.filter(isHeading).length > 1;
  if (afterGap) return overValues || (underValues && columnsChange(place)) || widthChanges(place);
  // Or else it is an entrant with "none" for an address.
  const wider = above.every(({ cells }) => widthOf(cells) < widthOf(row.cells));
  return overValues && (apart || underValues || wider) && columnsChange(place);
}

/** A footer is found like this too, as the title of a table with no rows. */
function isTableTitle({ row, afterGap, above }: Place): boolean {
  if (!afterGap || above.length === 0 || !isLoneText(row)) return false;
  return above.every((each) => filled(each) > 1) || standsOut(row, above) || isMarkedTitle(rowText(row));
}

/** Looks around `rows[i]`, in a table whose rows began at `body`. Undefined if nothing can begin there. */
function placeFinder(rows: Row[]): (i: number, body: number) => Place | undefined {
  const isGap = gapTest(rows);
  const afterGap = (i: number): boolean => i === 0 || isGap(i);
  const before = (i: number, body: number): Row[] => rows.slice(Math.max(body, i - NEARBY_ROWS), i);

  function titleAbove(i: number, body: number): Row | undefined {
    const row = rows[i - 1];
    if (!row || !isLoneText(row)) return undefined;
    const endsWider =
      !afterGap(i) &&
      before(i - 1, body)
        .slice(-1)
        .every((each) => filled(each) > 1);
    return afterGap(i - 1) || endsWider ? row : undefined;
  }

  return (i, body) => {
    const row = rows[i];
    if (!row) return undefined;
    const lone = filled(row) === 1;
    if (lone ? !afterGap(i) && !afterGap(i - 1) : row.cells.some(isValue)) return undefined;
    const title = titleAbove(i, body);
    const next = rows.slice(i + 1, i + 1 + NEARBY_ROWS);
    const end = next.findIndex((each, j) => j > 0 && (afterGap(i + 1 + j) || (!lone && isLoneText(each))));
    const below = end < 0 ? next : next.slice(0, end);
    return { row, afterGap: afterGap(i), title, above: before(title ? i - 1 : i, body), below };
  };
}

/** Whether all of `start` so far only leads up to the headings at `place`, which is `rows[i]`. */
function leadsUpTo(rows: Row[], start: Start, i: number, { row, title, below }: Place): boolean {
  if (start.headings) return start.body === i;
  if (i - start.at > MAX_TITLE_ROWS) return false;
  const lead = rows.slice(start.at, i);
  if (lead.some(({ cells }) => cells.some(isEmail)) || !isTitle(lead, row, below)) return false;
  return !title || lead.every(isLoneText);
}

/** One for each table, in order. Headings that merely come again, with no title, go on with the same table. */
export function findStarts(rows: Row[]): Start[] {
  const placeAt = placeFinder(rows);
  const [first, second] = rows;
  const titled = first && second && isLoneText(first) && (filled(second) > 1 || standsOut(first, [second]));
  let start: Start = { at: 0, body: 0, title: titled ? first : undefined };
  const starts = [start];
  const begin = (next: Start): void => {
    start = next;
    starts.push(next);
  };

  for (let i = 0; i < rows.length; i++) {
    const place = placeAt(i, start.body);
    if (!place) continue;
    const { row, title } = place;
    const again = start.headings && rowText(start.headings) === rowText(row);
    if (again ? !title : !areHeadings(place)) {
      if (!again && isTableTitle(place)) begin({ at: i, body: i + 1, title: row });
    } else if (!leadsUpTo(rows, start, i, place)) {
      const own = title && i - 1 > start.at ? title : undefined;
      begin({ at: own ? i - 1 : i, body: i + 1, title: own, headings: row });
    } else if (!start.headings || namesEntrants(row)) {
      Object.assign(start, { body: i + 1, title: start.title ?? title, headings: row });
    }
  }
  return starts;
}
