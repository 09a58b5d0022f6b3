import { html, type TemplateResult } from 'lit/html.js';
import type { RecordType } from '../../src/client/draw-api.ts';
import type { Choices } from '../../src/draw/list/choices.ts';
import type { Listed } from '../../src/draw/list/entries.ts';
import { counted } from '../../src/draw/list/table.ts';
import { choiceField } from './choice.ts';
import type { List } from './draft.ts';
import { listOf, type Summary } from './reading.ts';

const AUDIENCE: Record<RecordType, string> = {
  public: 'Anyone with the link will see every entry.',
  entrantAccessible: 'The list will not be shown, but entrants can look up their own entry.',
  private: 'Only you will see the list.',
};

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

function entryView({ entry, chances }: Listed): TemplateResult {
  return html`<li><bdi>${entry}</bdi>${chances > 1 ? html` <span class="quiet">× ${chances.toLocaleString('en')}</span>` : ''}</li>`;
}

function entriesView(
  { first, last, rows, notes, warnings, personal }: Summary,
  record: RecordType,
): TemplateResult {
  const between = rows - first.length - last.length;
  const exposed = personal && record === 'public';
  return html`<ul class="entries">
      ${first.map(entryView)}
      ${between > 0 ? html`<li class="quiet">${between.toLocaleString('en')} more</li>` : ''}
      ${last.map(entryView)}
    </ul>
    <p class="audience ${exposed ? 'error' : ''}">${personal ? `The entries hold ${personal}. ` : ''}${AUDIENCE[record]}</p>
    ${notes.map((note) => html`<p class=${warnings.includes(note) ? 'notice' : 'quiet'}>${note}</p>`)}`;
}

function status({ reading, busy, source }: List): TemplateResult {
  // While someone types, the last count stays up and does not flicker.
  if (busy && (!reading || typeof source !== 'string')) return html`<p class="count">Reading…</p>`;
  if (!reading)
    return html`<p class="quiet">The count and any duplicates show here. Nothing is sent until you commit.</p>`;
  const { outcome, outline } = reading;
  if (outline && outline.sections.length > 1 && outline.section === undefined) {
    return html`<p class="question">There are several tables. Which holds the entries?</p>
      <ol class="tables">${outline.sections.map((label) => html`<li>${label}</li>`)}</ol>`;
  }
  if (!('list' in outcome)) {
    return html`<p class=${outcome.code.startsWith('UNCLEAR') ? 'question' : 'error'}>${outcome.message}</p>`;
  }
  const { count, entrants, repeats } = outcome.list;
  return html`<p class="count">${counted(count, 'entry', 'entries')}</p>
    <p class="quiet">${counted(entrants, 'entrant')}, ${repeats > 0 ? counted(repeats, 'duplicate') : 'no duplicates'}</p>`;
}

/** The list as it will be committed. */
export function summaryView(
  list: List,
  record: RecordType,
  choose: (choices: Choices) => void,
): TemplateResult {
  const entries = listOf(list.reading);
  return html`<section class="summary stack tight" aria-label="Your list" aria-busy=${list.busy}>
    <p class="eyebrow"><span class="dot"></span>Your list</p>
    <div role="status">${status(list)}</div>
    ${entries && entriesView(entries, record)}
    ${entries?.repeats ? duplicatesField(entries, list.choices, choose) : ''}
  </section>`;
}
