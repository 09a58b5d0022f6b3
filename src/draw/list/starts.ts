// Where the tables of a file begin: at a row of headings, or at a title that empty rows set apart.
// Empty rows alone end nothing.
import { isEmail, isMarkedTitle, isTitle, mannerOf } from './header.ts';
import {
  areHeadings,
  hasValues,
  headsEntrants,
  isLoneText,
  isTableTitle,
  type Place,
  standsOut,
} from './place.ts';
import { commonest, filled, gapTest, type Row, rowText } from './table.ts';

/** `at` and `body` are indexes: of the table's first row, and of the first below its title and headings. */
export interface Start {
  at: number;
  body: number;
  title?: Row;
  headings?: Row;
}

const NEARBY_ROWS = 5;
const MAX_TITLE_ROWS = 3;
const SPARSE_SHARE = 0.1;

/** In a sparse list, how those entrants are written who have a name and nothing else. */
function loneMannerIn(rows: Row[]): string | undefined {
  const isGap = gapTest(rows);
  const isEntrant = (row: Row, i: number): boolean =>
    i > 0 && filled(row) === 1 && !isGap(i) && !rows[i + 1]?.cells.some(headsEntrants);
  const [manner, count] = commonest(rows.filter(isEntrant).map(mannerOf));
  return count >= rows.length * SPARSE_SHARE ? manner : undefined;
}

/** Looks around `rows[i]`, in the table that `start` began. Undefined where nothing can begin. */
function placeFinder(rows: Row[]): (i: number, start: Start) => Place | undefined {
  const isGap = gapTest(rows);
  const afterGap = (i: number): boolean => i === 0 || isGap(i);
  const before = (i: number, { body }: Start): Row[] => rows.slice(Math.max(body, i - NEARBY_ROWS), i);

  function titleAbove(i: number, start: Start): Row | undefined {
    const row = rows[i - 1];
    if (!row || !isLoneText(row)) return undefined;
    const previous = before(i - 1, start).at(-1);
    return afterGap(i - 1) || (!afterGap(i) && (!previous || filled(previous) > 1)) ? row : undefined;
  }

  /** Up to where yet another table could start. */
  function after(i: number, lone: boolean): Row[] {
    const next = rows.slice(i + 1, i + 1 + NEARBY_ROWS);
    const valued = next.slice(0, 1).some(hasValues);
    const differs = (row: Row): boolean => !lone && (isLoneText(row) || (valued && !hasValues(row)));
    const end = next.findIndex((row, j) => j > 0 && (afterGap(i + 1 + j) || differs(row)));
    return end < 0 ? next : next.slice(0, end);
  }

  return (i, start) => {
    const row = rows[i];
    if (!row) return undefined;
    const lone = filled(row) === 1;
    if (lone ? !afterGap(i) && !afterGap(i - 1) : hasValues(row)) return undefined;
    const title = titleAbove(i, start);
    const above = before(title ? i - 1 : i, start);
    return { row, afterGap: afterGap(i), title, last: start.headings, above, below: after(i, lone) };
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

function firstStart([first, second]: Row[]): Start {
  if (!first || !second || !isLoneText(first)) return { at: 0, body: 0 };
  const titled = filled(second) > 1 || isMarkedTitle(rowText(first)) || standsOut(first, [second]);
  return titled ? { at: 0, body: 1, title: first } : { at: 0, body: 0 };
}

/** `start` with the headings at `rows[i]`, or the table that they begin. */
function withHeadings(rows: Row[], start: Start, i: number, place: Place): Start {
  const { row, title } = place;
  if (!leadsUpTo(rows, start, i, place)) {
    const titled = title && i - 1 > start.at;
    return { at: titled ? i - 1 : i, body: i + 1, title: titled ? title : undefined, headings: row };
  }
  // Of two rows of headings, the lower counts only if it is the plainer.
  const isPlain = ({ cells }: Row): boolean => cells.some(headsEntrants);
  if (start.headings && (isPlain(start.headings) || !isPlain(row))) return start;
  return { at: start.at, body: i + 1, title: start.title ?? title, headings: row };
}

/** One for each table, in order. Headings that merely come again, with no title, go on with the same table. */
export function findStarts(rows: Row[]): Start[] {
  const placeAt = placeFinder(rows);
  const loneManner = loneMannerIn(rows);
  const starts: Start[] = [];
  let start = firstStart(rows);
  for (let i = 0; i < rows.length; i++) {
    const place = placeAt(i, start);
    if (!place) continue;
    const again = place.last && rowText(place.last) === rowText(place.row);
    let next = start;
    if (again ? place.title : areHeadings(place)) next = withHeadings(rows, start, i, place);
    else if (!again && isTableTitle(place, loneManner)) next = { at: i, body: i + 1, title: place.row };
    if (next.at !== start.at) starts.push(start);
    start = next;
  }
  return [...starts, start];
}
