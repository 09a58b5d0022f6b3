import { html, nothing, type TemplateResult } from 'lit/html.js';
import { type Field, typeOf } from './schema.ts';
import './schema-view.css';

/** Text in which `backticks` mark code. */
export function prose(text: string): (string | TemplateResult)[] {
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

export function fieldsView(heading: string, fields: Field[]): TemplateResult {
  const list = fields.length > 0 ? html`<dl>${fields.map(fieldView)}</dl>` : html`<p class="quiet">None.</p>`;
  return html`<div class="fields"><h3>${heading}</h3>${list}</div>`;
}
