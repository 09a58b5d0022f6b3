import { html, type TemplateResult } from 'lit/html.js';
import { onValue } from '../shared/fields.ts';
import type { List } from './draft.ts';

/** A browser lays out a text box's every line, and freezes on a long paste. */
const MAX_SHOWN_CHARACTERS = 50_000;

function rangeField(range: string, use: (range: string | undefined) => void): TemplateResult {
  return html`<div class="field">
    <label for="range">Ticket numbers</label>
    <input id="range" autocomplete="off" placeholder="001-500" aria-describedby="range-hint" .value=${range} @input=${onValue(use)}>
    <p id="range-hint" class="quiet">The first and the last, with any leading zeros as they are printed.</p>
  </div>`;
}

function listField(source: string | File, use: (source: string | File) => void): TemplateResult {
  const onPaste = (event: ClipboardEvent): void => {
    const { target, clipboardData } = event;
    const pasted = clipboardData?.getData('text/plain') ?? '';
    if (pasted.length <= MAX_SHOWN_CHARACTERS || !(target instanceof HTMLTextAreaElement)) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = target;
    use(new File([value.slice(0, selectionStart), pasted, value.slice(selectionEnd)], 'Pasted list'));
  };
  const onFile = ({ target }: Event): void => {
    if (!(target instanceof HTMLInputElement) || !target.files?.[0]) return;
    use(target.files[0]);
    // So that the same file, once mended, can be chosen again.
    target.value = '';
  };

  const picker = (label: string): TemplateResult =>
    html`<label class="button small picker">${label}<input id="file" type="file" accept=".txt,.csv,.tsv,.xlsx,.ods" @change=${onFile}></label>`;
  if (typeof source !== 'string') {
    return html`<div class="field">
      <h2>Entries</h2>
      <div class="panel beside">
        <strong class="file-name" dir="auto">${source.name}</strong>
        ${picker('Choose another')}
        <button type="button" class="small" @click=${() => use('')}>Remove</button>
      </div>
      <p class="quiet">This list is not kept with your draft. After a reload, add it again.</p>
    </div>`;
  }
  return html`<div class="field">
    <label for="entries">Entries</label>
    <textarea id="entries" rows="8" dir="auto" spellcheck="false" wrap=${source.includes('\t') ? 'off' : 'soft'} placeholder="One entry on each line, or cells pasted from a spreadsheet" .value=${source} @input=${onValue(use)} @paste=${onPaste}></textarea>
    <div class="beside">${picker('Choose a file')}<span class="quiet">or drop a .txt, .csv, .xlsx or .ods here.</span></div>
  </div>`;
}

/** Where the entries are typed, pasted or chosen, or given as a range. */
export function sourceField(
  { source, range }: List,
  useSource: (source: string | File) => void,
  useRange: (range: string | undefined) => void,
): TemplateResult {
  const isRange = range !== undefined;
  return html`<div class="chips" role="group" aria-label="What to draw from">
      <button type="button" aria-pressed=${!isRange} @click=${() => useRange(undefined)}>A list</button>
      <button type="button" aria-pressed=${isRange} @click=${() => useRange(range ?? '')}>A range of tickets</button>
    </div>
    ${isRange ? rangeField(range, useRange) : listField(source, useSource)}`;
}
