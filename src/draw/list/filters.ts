import { QubError } from '../../errors.ts';
import { type Column, columnCalled, columnName, folded, type Tally, valuesIn } from './columns.ts';
import { quoted, type Row, some, tidy } from './table.ts';

/** Keeps the rows that have any of `values`, which are folded, in `column`. */
export interface Filter {
  column: Column;
  values: string[];
}

/** A column that seems to say who takes part, and that does not say the same of everyone. */
export interface MixedStatus {
  column: Column;
  values: Tally[];
}

const MAX_STATUSES = 12;
const MAX_VALUES_NAMED = 1000;
const STATUS_HEADING =
  /status|statut|estado|attended|attending|approv|rsvp|checked.?in$|consent|eligib|^role$/i;
const STATUS_VALUE =
  /^(declined|denied|rejected|cancell?ed|refunded|wait.?list(ed)?|not (attending|going)|unsubscribed|void)$/i;

function badFilter(message: string): never {
  throw new QubError('BAD_FILTER', message);
}

export function splitFilter(typed: string): { name: string; value: string } {
  const at = typed.indexOf('=');
  if (at < 1 || /[!<>]/.test(typed.charAt(at - 1)))
    badFilter(
      `The filter ${quoted(typed)} is not in the form COLUMN=VALUE. Give one for each value to enter.`,
    );
  return { name: typed.slice(0, at), value: tidy(typed.slice(at + 1)) };
}

/** One for each column that `where` names. */
export function filtersOf(where: readonly string[], columns: Column[]): Filter[] {
  const values = new Map<Column, string[]>();
  for (const { name, value } of where.map(splitFilter)) {
    const column = columnCalled(name, columns, 'BAD_FILTER');
    values.set(column, [...(values.get(column) ?? []), folded(value)]);
  }
  return [...values].map(([column, values]) => ({ column, values }));
}

export function passes({ cells }: Row, filters: readonly Filter[]): boolean {
  return filters.every(({ column, values }) => values.includes(folded(cells[column.index] ?? '')));
}

export const talliesNamed = (values: Tally[]): string =>
  some(
    values,
    ({ value, rows }) => `${rows.toLocaleString('en')} with ${value ? quoted(value) : 'nothing'}`,
    MAX_STATUSES,
  );

/** A value that no row has is likely a slip of the keyboard, which would shut out all who have the right one. */
export function checkFilters(body: Row[], filters: readonly Filter[]): void {
  for (const { column, values } of filters) {
    const missing = values.find((value) => !body.some((row) => passes(row, [{ column, values: [value] }])));
    if (missing === undefined) continue;
    const found = valuesIn(body, column, MAX_VALUES_NAMED);
    const instead = found ? ` It has ${some(found, ({ value }) => quoted(value), MAX_STATUSES)}.` : '';
    badFilter(`No row has ${quoted(missing)} in column ${columnName(column)}.${instead}`);
  }
  if (!body.some((row) => passes(row, filters))) badFilter('No row passes all of the filters at once.');
}

/** The values that a filter shuts out, among which a misspelling of its own would show. */
export function valuesShutOut(body: Row[], filter: Filter): Tally[] | undefined {
  return valuesIn(
    body.filter((row) => !passes(row, [filter])),
    filter.column,
    MAX_VALUES_NAMED,
  );
}

export function mixedStatuses(entered: Row[], columns: Column[]): MixedStatus[] {
  return columns.flatMap((column) => {
    const values = valuesIn(entered, column, MAX_STATUSES) ?? [];
    const isStatus =
      STATUS_HEADING.test(column.heading) || values.some(({ value }) => STATUS_VALUE.test(value));
    return isStatus && values.length > 1 ? [{ column, values }] : [];
  });
}
