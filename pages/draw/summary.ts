import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import { choiceField } from './choice.ts';
import type { List } from './draft.ts';
import { type Choices, listOf, type Summary } from './reading.ts';

function duplicatesField(
  { repeatExamples }: Summary,
  choices: Choices,
  choose: (choices: Choices) => void,
): TemplateResult {
  return html`<div class="notice stack tight">
    <ul>${repeatExamples.map((example) => html`<li>${example}</li>`)}</ul>
    ${choiceField(
      'duplicates',
      'What should happen to duplicates?',
      [
        ['drop', 'Drop', 'Only an entrant’s first row counts.'],
        ['keep', 'Keep', 'Each row is another chance.'],
      ],
      choices.duplicates,
      (duplicates) => choose({ ...choices, duplicates }),
    )}
  </div>`;
}

function entriesView({ first, rows, notes }: Summary): TemplateResult {
  return html`<ul class="entries">
      ${first.map(({ entry, chances }) => html`<li><bdi>${entry}</bdi>${chances > 1 ? html` <span class="quiet">× ${chances.toLocaleString('en')}</span>` : ''}</li>`)}
      ${rows > first.length ? html`<li class="quiet">and ${(rows - first.length).toLocaleString('en')} more</li>` : ''}
    </ul>
    ${notes.map((note) => html`<p class="quiet">${note}</p>`)}`;
}

function status({ reading, busy, source }: List): TemplateResult {
  // While someone types, the last count stays up and does not flicker.
  if (busy && (!reading || typeof source !== 'string')) return html`<p class="count">Reading…</p>`;
  if (!reading)
    return html`<p class="quiet">The count and any duplicates show here. Nothing is sent until you commit.</p>`;
  const { outcome } = reading;
  if (!('list' in outcome)) {
    return html`<p class=${outcome.code.startsWith('UNCLEAR') ? 'question' : 'error'}>${outcome.message}</p>`;
  }
  const { count, entrants, repeats } = outcome.list;
  return html`<p class="count">${counted(count, 'entry', 'entries')}</p>
    <p class="quiet">${counted(entrants, 'entrant')}, ${repeats > 0 ? counted(repeats, 'duplicate') : 'no duplicates'}</p>`;
}

/** The list as it will be committed. */
export function summaryView(list: List, choose: (choices: Choices) => void): TemplateResult {
  const entries = listOf(list.reading);
  return html`<section class="summary stack tight" aria-label="Your list" aria-busy=${list.busy}>
    <p class="eyebrow"><span class="dot"></span>Your list</p>
    <div role="status">${status(list)}</div>
    ${entries && entriesView(entries)}
    ${entries?.repeats ? duplicatesField(entries, list.choices, choose) : ''}
  </section>`;
}
