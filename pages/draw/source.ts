import { html, type TemplateResult } from 'lit/html.js';
import { onValue } from '../shared/fields.ts';

/** A browser lays out a text box's every line, and freezes on a long paste. */
const MAX_SHOWN_CHARACTERS = 50_000;

/** Where the entries are typed, pasted or chosen. */
export function sourceField(source: string | File, use: (source: string | File) => void): TemplateResult {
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
    html`<label class="button small picker">${label}<input id="file" type="file" accept=".txt,.csv,.tsv,.xlsx" @change=${onFile}></label>`;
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
    <textarea id="entries" rows="8" dir="auto" spellcheck="false" placeholder="One entry on each line" .value=${source} @input=${onValue(use)} @paste=${onPaste}></textarea>
    <div class="beside">${picker('Choose a file')}<span class="quiet">or drop a .txt, .csv or .xlsx on this page.</span></div>
  </div>`;
}
