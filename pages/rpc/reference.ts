import { html, nothing, type TemplateResult } from 'lit/html.js';
import { type Field, fieldsOf, type MethodDescription, typeOf } from './openrpc.ts';

/** Every method takes these, and the page has a field for the key. */
const KEY_PARAMS = ['apiKey', 'credentials'];

function prose(text: string): (string | TemplateResult)[] {
  return text.split('`').map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
}

function fieldView({ name, description, required, schema }: Field): TemplateResult {
  const fallback = schema.default === undefined ? '' : ` · default ${JSON.stringify(schema.default)}`;
  return html`<div>
    <dt><code>${name}</code></dt>
    <dd>
      <span class="quiet">${typeOf(schema)}${required ? ' · required' : fallback}</span>
      ${description ? html`<p>${prose(description)}</p>` : nothing}
    </dd>
  </div>`;
}

function fieldsView(heading: string, fields: Field[]): TemplateResult {
  const list = fields.length > 0 ? html`<dl>${fields.map(fieldView)}</dl>` : html`<p class="quiet">None.</p>`;
  return html`<div><h3>${heading}</h3>${list}</div>`;
}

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
