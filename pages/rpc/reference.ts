import { html, type TemplateResult } from 'lit/html.js';
import { fieldsOf } from '../shared/schema.ts';
import { fieldsView, prose } from '../shared/schema-view.ts';
import type { MethodDescription } from './openrpc.ts';

/** Every method takes these, and the page has a field for the key. */
const KEY_PARAMS = ['apiKey', 'credentials'];

export function referenceView(method: MethodDescription): TemplateResult {
  return html`<div class="stack">
    <div>
      <h2>${method.name}</h2>
      <p>${prose(method.summary)} <span class="quiet">${method.description}</span></p>
    </div>
    ${fieldsView(
      'Parameters',
      method.params.filter(({ name }) => !KEY_PARAMS.includes(name)),
    )}
    ${fieldsView('Result', fieldsOf(method.result.schema))}
  </div>`;
}
