import { html, type TemplateResult } from 'lit/html.js';

async function copy(button: HTMLElement, field: HTMLTextAreaElement): Promise<void> {
  field.select();
  // A page served over plain http has no clipboard API.
  const copied = await (navigator.clipboard?.writeText(field.value) ?? Promise.reject()).then(
    () => true,
    () => document.execCommand('copy'),
  );
  button.dataset.result = copied ? 'Copied' : 'Press Ctrl+C';
  setTimeout(() => delete button.dataset.result, 2000);
}

/** Text to take away, with a button that copies it. */
export function copyField(
  id: string,
  label: string,
  value: string,
  hint?: string,
  onCopy?: () => void,
): TemplateResult {
  const onClick = ({ currentTarget }: Event): void => {
    onCopy?.();
    const field = document.getElementById(id);
    if (currentTarget instanceof HTMLElement && field instanceof HTMLTextAreaElement)
      void copy(currentTarget, field);
  };
  return html`<div class="field copy">
    <label for=${id}>${label}</label>
    <button type="button" class="small" aria-live="polite" @click=${onClick}>
      <span>Copy <span class="unseen">${label}</span></span>
    </button>
    <textarea id=${id} readonly spellcheck="false" rows=${value.split('\n').length + 1} .value=${value}></textarea>
    ${hint && html`<p class="quiet">${hint}</p>`}
  </div>`;
}
