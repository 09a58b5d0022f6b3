import { html, type TemplateResult } from 'lit/html.js';
import { chainKind } from '../../src/beacon/chain.ts';
import type { PageConfig } from '../../src/client/page-config.ts';

/** A listener that passes on what a field now holds. */
export function onValue(use: (value: string) => void): (event: Event) => void {
  return ({ target }) => {
    if (target && 'value' in target) use(String(target.value));
  };
}

/** Shown only where the server asks for a key. The key stays in memory. */
export function apiKeyField(
  { open }: PageConfig,
  value: string,
  use: (key: string) => void,
): TemplateResult | '' {
  if (open) return '';
  return html`<div class="field">
    <label for="api-key">API key</label>
    <input id="api-key" type="password" autocomplete="off" placeholder="qub_sk_…" .value=${value} @input=${onValue(use)}>
    <p class="quiet">This server takes writes only with a key. Its operator makes one with <code>qub keys create</code>.</p>
  </div>`;
}

export function chainNotice({ chain }: PageConfig): TemplateResult | '' {
  const kind = chainKind(chain);
  if (kind === 'quicknet') return '';
  return html`<p class="notice">${
    kind === 'practice'
      ? 'This server runs the practice beacon and holds its key. Use it to try things out, not to prove anything.'
      : 'This server uses a beacon other than drand’s quicknet. Whoever runs that beacon controls its timing.'
  }</p>`;
}
