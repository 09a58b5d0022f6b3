import { html, type TemplateResult } from 'lit/html.js';
import { t } from './words.ts';

/** For a page served over plain http, which has no clipboard API. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

export function copyButton(label: TemplateResult, text: string, onCopy?: () => void): TemplateResult {
  async function onClick({ currentTarget: button }: Event): Promise<void> {
    if (!(button instanceof HTMLElement)) return;
    onCopy?.();
    const copied = await (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
      () => true,
      () => copyByCommand(text),
    );
    if (!copied) return void prompt(t('copy.failed'), text);
    button.dataset.result = t('copy.done');
    setTimeout(() => delete button.dataset.result, 2000);
  }
  return html`<button type="button" class="small" aria-live="polite" @click=${onClick}><span>${label}</span></button>`;
}

/** Text to take away, with a button that copies it. */
export function copyField(
  id: string,
  label: string,
  value: string,
  hint?: string,
  onCopy?: () => void,
): TemplateResult {
  const onClick = (): void => {
    onCopy?.();
    const field = document.getElementById(id);
    if (field instanceof HTMLTextAreaElement) field.select();
  };
  return html`<div class="field copy">
    <label for=${id}>${label}</label>
    ${copyButton(html`${t('copy')} <span class="unseen">${label}</span>`, value, onClick)}
    <textarea id=${id} readonly dir="ltr" spellcheck="false" rows=${value.split('\n').length + 1} .value=${value}></textarea>
    ${hint && html`<p class="quiet">${hint}</p>`}
  </div>`;
}
