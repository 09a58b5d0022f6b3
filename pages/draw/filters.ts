import { live } from 'lit/directives/live.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Choices } from '../../src/draw/list/choices.ts';
import { type Column, placeOf } from '../../src/draw/list/columns.ts';
import { counted } from '../../src/draw/list/table.ts';
import { onValue } from '../shared/fields.ts';
import type { Outline } from './reading.ts';

const MAX_LABEL_LENGTH = 40;

export const headingOf = ({ heading, letter }: Column): string => heading || `Column ${letter}`;

const condition = (column: Column, value: string): string =>
  `${headingOf(column).slice(0, MAX_LABEL_LENGTH)} is ${value.slice(0, MAX_LABEL_LENGTH) || 'empty'}`;

function labelOf(filter: string, columns: Column[]): string {
  const column = columns.find((each) => filter.startsWith(`${placeOf(each)}=`));
  return column ? condition(column, filter.slice(filter.indexOf('=') + 1)) : filter;
}

/** A menu that adds a filter, and a button for each that removes it. */
export function filterField(
  { values, columns, header }: Outline,
  choices: Choices,
  choose: (choices: Choices) => void,
): TemplateResult | '' {
  const { where = [] } = choices;
  if (where.length === 0 && (header === undefined || columns.length < 2 || values.length === 0)) return '';
  const remove = (filter: string): void =>
    choose({ ...choices, where: where.filter((each) => each !== filter) });
  const option = (column: Column, value: string, rows: number): TemplateResult | '' => {
    const filter = `${placeOf(column)}=${value}`;
    if (where.includes(filter)) return '';
    return html`<option value=${filter}>${condition(column, value)} (${counted(rows, 'row')})</option>`;
  };
  return html`<div class="field whole">
    <label for="where">Enter only rows where</label>
    <select id="where" .value=${live('')} @change=${onValue((filter) => choose({ ...choices, where: [...where, filter] }))}>
      <option value="">${where.length > 0 ? 'Add another filter…' : 'No filter: every row'}</option>
      ${values.map(
        ({ column, tallies }) =>
          html`<optgroup label=${headingOf(column)}>${tallies.map(({ value, rows }) => option(column, value, rows))}</optgroup>`,
      )}
    </select>
    <div class="chips">
      ${where.map((filter) => html`<button type="button" @click=${() => remove(filter)}><span class="unseen">Remove the filter </span><bdi>${labelOf(filter, columns)}</bdi> <span aria-hidden="true">×</span></button>`)}
    </div>
    ${where.length > 1 ? html`<p class="quiet">A row needs one of the values chosen in each column.</p>` : ''}
  </div>`;
}
