// A separator that is inside a cell, with no quotes around it, moves the rest of its row into the wrong columns.
import { isEmail } from './header.ts';
import type { Layout } from './layout.ts';
import {
  badList,
  commonest,
  quoted,
  type Row,
  rowsNamed,
  SAMPLE_ROWS,
  type Table,
  widthOf,
} from './table.ts';

/** Refuses rows that are wider than the headings, unless it is plain that nothing in use has moved. */
export function checkAligned(
  { separator }: Table,
  { headings, body, chosen, chances, filters }: Layout,
): void {
  if (!separator) return;
  const names = headings?.cells ?? [];
  const [usual = 0] = commonest(body.slice(0, SAMPLE_ROWS).map(({ cells }) => cells.length));
  const expected = Math.max(names.length, usual);
  const inUse = [...chosen, ...filters.map(({ column }) => column), ...(chances ? [chances] : [])];
  const lastInUse = Math.max(...inUse.map(({ index }) => index));
  const addresses = names.findLastIndex((name) => /^[^?]{0,20}mail[^?]{0,10}$/i.test(name));
  const spacedThroughout = (headings ?? body[0])?.spaced;

  function hasMoved({ cells, spaced }: Row): boolean {
    const width = widthOf(cells);
    const stray = spaced && !spacedThroughout;
    // Its last cell may be empty, so that only the count of separators shows it.
    if (stray && cells.length > expected) return true;
    if (!headings) return false;
    if (width > expected) return true;
    // Whoever picks a column with no heading has seen how the rows divide.
    if (lastInUse >= widthOf(names)) return false;
    const address = cells[addresses] ?? '';
    if (lastInUse <= addresses && isEmail(address)) return false;
    const pushedOn = address !== '' && !isEmail(address) && cells.slice(addresses).some(isEmail);
    // Empty headings are padding, or stand over notes.
    return (
      width > names.length || (stray && width > widthOf(names)) || (pushedOn && cells.length > widthOf(names))
    );
  }

  const moved = body.filter(hasMoved).map(({ number }) => number);
  if (moved.length === 0) return;
  const rows = `R${rowsNamed(moved).slice(1)} ${moved.length === 1 ? 'has' : 'have'}`;
  badList(
    `${rows} more cells than ${headings ? 'there are headings' : 'the others'}. Put quotes around a cell that holds ${quoted(separator)}, give each column a heading, or read whole lines with no separator.`,
  );
}
