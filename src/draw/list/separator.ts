import Papa from 'papaparse';
import { holdsData, isHeading, TOP_ROWS } from './header.ts';
import { commonest, tidy } from './table.ts';

/** The earlier wins a tie: commas also stand in names and numbers. */
const SEPARATORS = ['\t', ';', '|', ','];
const QUOTED_CELL = /(?<=^|[\t;|,] ?)"[^"]*(""[^"]*)*"(?=$|[\t;|,])/gm;
const SAMPLE_CHARACTERS = 128 * 1024;

/** How many lines are split alike: all through the file or, as it may hold several tables, like a neighbour. */
function splitAlike(lines: string[][]): number {
  const widths = lines.map((cells) => cells.length);
  const paired = widths.filter((width, i) => width > 1 && [widths[i - 1], widths[i + 1]].includes(width));
  return Math.max(paired.length, commonest(widths.filter((width) => width > 1))[1]);
}

/** Under a single heading, the comma of "Family, Given" belongs to the name. */
function isPunctuation(lines: string[][]): boolean {
  const heading = lines
    .slice(0, TOP_ROWS)
    .findIndex(([first = '', second]) => second === undefined && isHeading(tidy(first)));
  const isProse = (cells: string[]): boolean =>
    cells.slice(1).every((cell) => /^\s+\S/.test(cell)) &&
    !cells.some((cell) => isHeading(tidy(cell))) &&
    !holdsData({ number: 0, cells: cells.map(tidy) });
  const split = (cells: string[]): boolean => cells.length > 1;
  return (
    heading >= 0 &&
    lines.slice(0, heading).filter(split).length <= 1 &&
    lines.slice(heading).some(split) &&
    lines.slice(heading).filter(split).every(isProse)
  );
}

function sampleOf(text: string): string {
  // A line that is cut short would not look like the others.
  const end = text.length > SAMPLE_CHARACTERS ? text.lastIndexOf('\n', SAMPLE_CHARACTERS) : -1;
  // Under the wrong separator, a quoted cell's lines would pass for rows.
  return text
    .slice(0, end > 0 ? end : SAMPLE_CHARACTERS)
    .replace(QUOTED_CELL, (cell) => (cell.includes('\n') ? '""' : cell));
}

/** What divides the columns of `text`, if anything does. */
export function findSeparator(text: string, csv: boolean): string | undefined {
  const sample = sampleOf(text);
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, {
      delimiter,
      newline: '\n',
      skipEmptyLines: 'greedy',
    });
    // In a plain list, the odd comma belongs to its entry.
    const splits =
      csv || delimiter === '\t' || data.filter((cells) => cells.length > 1).length * 2 > data.length;
    return { delimiter, alike: splits && !(delimiter === ',' && isPunctuation(data)) ? splitAlike(data) : 0 };
  });
  const [best] = scores.sort((a, b) => b.alike - a.alike);
  return best?.alike ? best.delimiter : undefined;
}
