import type { LayoutChoices } from './choices.ts';
import { type Column, columnCalled, usedColumns, withEmptyColumns } from './columns.ts';
import { type Filter, filtersOf, splitFilter } from './filters.ts';
import { TOP_ROWS } from './header.ts';
import { areMoreHeadings, hasValues } from './place.ts';
import { contenders, findSections, type Section, sectionCalled, sectionHeader } from './sections.ts';
import { filled, hasCell, type Row, rowText, type Table, tidy } from './table.ts';

/** Where a file's entries are. `section` and `header` are undefined, and `chosen` empty, while only the user can say. */
export interface Layout {
  sections: Section[];
  section: Section | undefined;
  header: number | undefined;
  headings: Row | undefined;
  body: Row[];
  /** Those that hold anything. */
  columns: Column[];
  /** The columns of entries, in the order in which they are joined. */
  chosen: Column[];
  chances: Column | undefined;
  filters: Filter[];
}

type Within = Omit<Layout, 'sections' | 'section'>;

const NOTHING_CHOSEN = { chosen: [], chances: undefined, filters: [] };

/** A number or a single letter may well be a value, so it is no evidence of where the headings are. */
function namedHeading({ column = [], where = [] }: LayoutChoices): string | undefined {
  const names = [...column, ...where.map((typed) => splitFilter(typed).name)];
  return names.map(tidy).find((name) => !/^(#?\d+|[a-z])$/i.test(name));
}

function chooseColumns(
  columns: Column[],
  headings: string[],
  choices: LayoutChoices,
): Pick<Layout, keyof typeof NOTHING_CHOSEN> {
  const chosen = [...new Set(choices.column?.map((typed) => columnCalled(typed, columns)))];
  let chances: Column | undefined;
  if (choices.chances === undefined) {
    chances = columns.find(
      (each) => !chosen.includes(each) && columns.length > 1 && /^chances?$/i.test(each.heading),
    );
  } else if (choices.chances !== 'none') chances = columnCalled(choices.chances, columns);
  // `Refunded=` must still work on a day when nobody was.
  const filters = filtersOf(choices.where ?? [], withEmptyColumns(columns, headings));
  const others = columns.filter((each) => each !== chances);
  return { chosen: chosen.length === 0 && others.length === 1 ? others : chosen, chances, filters };
}

function layOutSection(table: Table, section: Section, alone: boolean, choices: LayoutChoices): Within {
  const named = namedHeading(choices);
  const header = choices.header ?? sectionHeader(table, section, alone, named);
  const body = section.rows.filter(({ number }) => number > (header ?? 0));
  const above = section.rows.filter(({ number }) => number <= (header ?? 0));
  // Of several rows of headings, the one that has the column's name.
  const at = above.findLastIndex((row) => filled(row) > 1 && hasCell(row, named));
  const stacked = above.slice(at + 1).some(hasValues) ? undefined : above[at];
  const last = stacked ?? above.find(({ number }) => number === header);
  // Where the user only said that the entries start after it, a single cell is a title.
  const isTitle =
    last && filled(last) === 1 && !named && choices.header && body.some((row) => filled(row) > 1);
  const headings = isTitle ? undefined : last;
  const names = headings?.cells ?? [];
  const columns = usedColumns(body, names);
  const [first, ...next] = body.slice(0, TOP_ROWS);
  const doubted = headings && first && rowText(first) !== rowText(headings) && areMoreHeadings(first, next);
  if (doubted && choices.header === undefined)
    return { header: undefined, headings, body, columns, ...NOTHING_CHOSEN };
  const settled = header !== undefined && columns.length > 0;
  return {
    header,
    headings,
    body,
    columns,
    ...(settled ? chooseColumns(columns, names, choices) : NOTHING_CHOSEN),
  };
}

export function layOut(table: Table, choices: LayoutChoices = {}): Layout {
  const sections = findSections(table);
  const [section, ...rivals] =
    choices.section === undefined
      ? contenders(table, sections, choices, namedHeading(choices))
      : [sectionCalled(choices.section, sections, table)];
  const unsettled = {
    sections,
    section: undefined,
    header: undefined,
    headings: undefined,
    body: [],
    columns: [],
    ...NOTHING_CHOSEN,
  };
  const isFooter = ({ headings, rows }: Section): boolean =>
    !headings && rows.every((row) => filled(row) === 1);
  if (!section || !rivals.every(isFooter)) return unsettled;

  const within = layOutSection(table, section, section.rows.length === table.rows.length, choices);
  // A footer needs no question if it could not have been entered anyway.
  const couldEnter = ({ cells }: Row): boolean => within.chosen.some(({ index }) => cells[index]);
  return rivals.some(({ rows }) => rows.some(couldEnter)) ? unsettled : { sections, section, ...within };
}
