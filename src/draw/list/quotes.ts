// A quote that was meant as text, such as a ditto mark, opens a cell that runs on to the next quote.
import { Question } from './choices.ts';
import { isEmail } from './header.ts';
import { counted, quoted, widthOf } from './table.ts';

/** How a spreadsheet copies a cell that has a line break. */
const CELL_OVER_LINES = /^"[^"\n]+\n[^"]{0,1000}"$/m;

function swallowed(row: number, cell: string): Question {
  const [, ...lines] = cell.split('\n');
  const taken = `${counted(lines.length, 'more line')}, starting with ${quoted(lines.find(Boolean) ?? '')}`;
  return new Question(
    'UNCLEAR_QUOTES',
    `A quote (") in row ${row} takes in ${taken}. Are they rows of their own, or part of one cell?`,
    [
      { name: 'text', label: 'Rows of their own: quotes are just text', choices: { quotes: 'text' } },
      { name: 'cells', label: 'Part of one cell: quotes enclose cells', choices: { quotes: 'cells' } },
    ],
  );
}

/**
 * Asks about a cell of several lines that could be rows: it has as many separators as its own row, or one beside
 * an address. A separator before a space is taken for prose, unless the file is `spaced` like that itself.
 */
export function checkQuotedCells(
  row: number,
  cells: string[],
  separator: string | undefined,
  spaced: boolean,
): void {
  for (const cell of cells) {
    if (!cell.includes('\n')) continue;
    if (separator === undefined) {
      if (cell.trim().includes('\n')) throw swallowed(row, cell);
      continue;
    }
    const divides = (next: string): boolean => spaced || separator === '\t' || !next.startsWith(' ');
    const pieces = cell.split(separator).slice(1).filter(divides);
    const besideAddress = pieces.some((piece) => isEmail(piece.split('\n', 1)[0]?.trim() ?? ''));
    if (besideAddress || pieces.length >= Math.max(1, widthOf(cells) - 1)) throw swallowed(row, cell);
  }
}

/** Asks where lines of a plain list could be one cell, pasted from a spreadsheet. */
export function checkQuotedLines(text: string): void {
  const found = CELL_OVER_LINES.exec(text);
  if (found) throw swallowed(text.slice(0, found.index).split('\n').length, found[0]);
}
