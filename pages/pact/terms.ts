import { html, type TemplateResult } from 'lit/html.js';
import { MAX_TERMS, type Term } from '../../src/qub/pact.ts';
import { onValue } from '../shared/fields.ts';
import { element } from '../shared/page.ts';
import { EMPTY_TERM } from './draft.ts';

export function termsField(terms: Term[], onChange: (terms: Term[]) => void): TemplateResult {
  function add(): void {
    onChange([...terms, EMPTY_TERM]);
    element(`#term-${terms.length + 1}`).focus();
  }

  function row(term: Term, index: number): TemplateResult {
    const number = index + 1;
    const edit = (part: keyof Term): ((event: Event) => void) =>
      onValue((text) => onChange(terms.with(index, { ...term, [part]: text })));
    function remove(): void {
      onChange(terms.toSpliced(index, 1));
      element(`#term-${Math.max(1, index)}`).focus();
    }
    return html`<div class="term">
      <input id="term-${number}" dir="auto" autocomplete="off" aria-label="Heading of term ${number}" placeholder="Heading" .value=${term.key} @input=${edit('key')}>
      ${terms.length > 1 ? html`<button type="button" class="small" aria-label="Remove term ${number}" @click=${remove}>Remove</button>` : ''}
      <textarea rows="2" dir="auto" spellcheck="false" aria-label="Text of term ${number}" placeholder="What is agreed" .value=${term.value} @input=${edit('value')}></textarea>
    </div>`;
  }

  // The salt takes the last place.
  const most = MAX_TERMS - 1;
  return html`<fieldset class="field">
    <legend>Terms</legend>
    ${terms.map(row)}
    ${terms.length < most ? html`<div><button type="button" class="small" @click=${add}>Add a term</button></div>` : html`<p class="quiet">A pact holds up to ${most} terms.</p>`}
  </fieldset>`;
}
