import { html, render, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { element, pageConfig } from '../shared/page.ts';
import { prose } from '../shared/schema-view.ts';
import './api-docs.css';
import { type Api, loadApi } from './document.ts';
import { operationView } from './operation.ts';

const { base, origin } = pageConfig();
const source = `${base}/api/v1/openapi.json`;

function apiView({ description, groups }: Api): TemplateResult {
  const anchor = (tag: string): string => tag.toLowerCase().replaceAll(' ', '-');
  return html`<p class="lede">
      ${prose(description)} Paths start at <code>${origin}</code>. This page shows the server’s
      <a href=${source}>OpenAPI document</a>. Draws and random values are made through
      <a href="${base}/rpc">JSON-RPC</a>.
    </p>
    <nav class="chips" aria-label="Topics">
      ${[...groups.keys()].map((tag) => html`<a class="button small" href="#${anchor(tag)}">${tag}</a>`)}
    </nav>
    ${[...groups].map(([tag, operations]) => html`<h2 id=${anchor(tag)}>${tag}</h2>${operations.map(operationView)}`)}`;
}

function failureView(error: unknown): TemplateResult {
  return html`<p class="lede" role="alert">It could not be loaded. ${messageOf(error)} Reload to try again.</p>`;
}

function showLinked(): void {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
}

async function start(): Promise<void> {
  render(html`<h1>HTTP API</h1>${await loadApi(source).then(apiView, failureView)}`, element('main'));
  showLinked();
}

addEventListener('hashchange', showLinked);
void start();
