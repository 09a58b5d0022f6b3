import { html, nothing, type TemplateResult } from 'lit/html.js';
import { fieldsOf } from '../shared/schema.ts';
import { fieldsView, prose } from '../shared/schema-view.ts';
import type { Content, Operation } from './document.ts';

const CREDENTIALS: Record<string, string> = {
  apiKey: 'an API key',
  adminSecret: 'the admin secret',
  session: 'a session cookie',
  turnstile: 'a Turnstile token',
};

function access({ security = [] }: Operation): string {
  const names = security.flatMap(Object.keys).map((scheme) => CREDENTIALS[scheme] ?? scheme);
  const list = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names);
  if (names.length === 0) return 'Needs no key.';
  return names.length < security.length ? `May be called with ${list}.` : `Needs ${list}.`;
}

function bodyView(heading: string, content: Content = {}): TemplateResult | typeof nothing {
  const fields = fieldsOf(content['application/json']?.schema ?? {});
  return fields.length > 0 ? fieldsView(heading, fields) : nothing;
}

function statusesView({ responses }: Operation): TemplateResult {
  const rows = Object.entries(responses).map(([status, { description, content = {} }]) => {
    const types = Object.keys(content);
    const notable = types.some((type) => type !== 'application/json');
    return html`<div>
      <dt><code>${status}</code></dt>
      <dd>${prose(description)} <span class="quiet">${notable ? types.join(', ') : ''}</span></dd>
    </div>`;
  });
  return html`<div class="fields statuses"><h3>Statuses</h3><dl>${rows}</dl></div>`;
}

export function operationView(operation: Operation): TemplateResult {
  const { operationId, method, path, summary, description = '', parameters = [] } = operation;
  const located = parameters.map((field) => ({ ...field, name: `${field.name} (${field.in})` }));
  const successes = Object.entries(operation.responses).filter(([status]) => status.startsWith('2'));
  return html`<details id=${operationId}>
    <summary><code><b>${method}</b> ${path}</code> <span class="quiet">${summary}</span></summary>
    <p>${prose(description)} ${access(operation)} <a href="#${operationId}">Link here</a></p>
    <div class="columns">
      <div class="stack">
        ${located.length > 0 ? fieldsView('Parameters', located) : nothing}
        ${bodyView('Request body', operation.requestBody?.content)}
        ${successes.map(([status, { content }]) => bodyView(`Response body (${status})`, content))}
      </div>
      ${statusesView(operation)}
    </div>
  </details>`;
}
