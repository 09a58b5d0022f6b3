import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import type { Excerpt, ExcerptRow, Reading } from './reading.ts';

/** In a wide table, the column of entries may be out of sight. */
function scrollToEntries(frame: Element | undefined): void {
  requestAnimationFrame(() => {
    const [corner, chosen] = ['thead th', 'thead .use-entries'].map((selector) =>
      frame?.querySelector(selector)?.getBoundingClientRect(),
    );
    if (frame && corner && chosen && chosen.right > frame.getBoundingClientRect().right)
      frame.scrollLeft += chosen.left - corner.right;
  });
}

function skippedView(count: number, what: string, { columns }: Excerpt): TemplateResult | '' {
  if (count === 0) return '';
  return html`<tr class="skipped"><td colspan=${columns.length + 1}><span>${counted(count, 'row')} ${what}</span></td></tr>`;
}

function rowView({ number, cells, skipped, leftOut }: ExcerptRow, excerpt: Excerpt): TemplateResult {
  const { columns } = excerpt;
  return html`${skippedView(skipped, 'not shown', excerpt)}
    <tr class=${leftOut ? 'left-out' : ''} data-reason=${leftOut ?? ''}>
      <th scope="row">${number}${leftOut ? html` <span class="reason">${leftOut}</span>` : ''}</th>
      ${cells.map((cell, i) => html`<td class="use-${columns[i]?.use ?? 'none'}"><bdi>${cell}</bdi></td>`)}
    </tr>`;
}

/** The file's own rows, with the columns in use and the rows that are left out marked. */
export function excerptView(reading: Reading | undefined): unknown {
  const excerpt = reading?.excerpt;
  // A plain list that is entered whole has nothing to mark.
  if (!excerpt || (excerpt.columns.length < 2 && !excerpt.rows.some(({ leftOut }) => leftOut))) return '';
  const { columns, moreColumns, rows, above, below } = excerpt;
  const table = html`<div class="excerpt" role="region" aria-labelledby="excerpt-title" tabindex="0" ${ref(scrollToEntries)}>
    <table>
      <thead>
        <tr>
          <th scope="col">Row</th>
          ${columns.map(({ letter, use }) => html`<th scope="col" class="use-${use ?? 'none'}">${letter}${use ? ` · ${use}` : ''}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${skippedView(above, 'above this table, left out', excerpt)}
        ${rows.map((row) => rowView(row, excerpt))}
        ${skippedView(below, 'below this table, left out', excerpt)}
      </tbody>
    </table>
  </div>`;
  return html`<div class="field rows">
    <h2 id="excerpt-title">How its rows are read</h2>
    ${keyed(columns.map(({ use }) => use === 'entries').join(), table)}
    ${moreColumns > 0 ? html`<p class="quiet">And ${counted(moreColumns, 'more column')}.</p>` : ''}
  </div>`;
}
