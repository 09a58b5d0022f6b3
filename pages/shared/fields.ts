import { until } from 'lit/directives/until.js';
import { html, type TemplateResult } from 'lit/html.js';
import { chainKind } from '../../src/beacon/chain.ts';
import type { PageConfig } from '../../src/client/page-config.ts';
import { request } from '../../src/client/request.ts';

/** A listener that passes on what a field now holds. */
export function onValue(use: (value: string) => void): (event: Event) => void {
  return ({ target }) => {
    if (target && 'value' in target) use(String(target.value));
  };
}

let session: Promise<string | null> | undefined;

/** Asked once, as a page is the same for everyone. If the answer is lost, the key field shows. */
export function signedInAs(base: string): Promise<string | null> {
  session ??= request(`${base}/api/v1/auth/session`)
    .then(async (response) => (await response.json()).email)
    .catch(() => null);
  return session;
}

/** Shown only where the server asks for a key, and not to someone signed in. The key stays in memory. */
export function apiKeyField(
  { open, base, accounts }: PageConfig & { accounts?: true },
  value: string,
  use: (key: string) => void,
): TemplateResult | '' {
  if (open) return '';
  // In a new tab, so that the draft stays. The cookie then counts here too.
  const orSignIn =
    accounts && html` Or <a href="${base}/sign-in" target="_blank">sign in</a> and leave it empty.`;
  const field = html`<div class="field">
    <label for="api-key">API key</label>
    <input id="api-key" type="password" autocomplete="off" placeholder="qub_sk_…" .value=${value} @input=${onValue(use)}>
    <p class="quiet">This needs a key. The server’s operator makes one with <code>qub keys create</code>.${orSignIn}</p>
  </div>`;
  if (!accounts) return field;
  const view = signedInAs(base).then((email) =>
    email ? html`<p class="quiet">Signed in as ${email}.</p>` : field,
  );
  return html`${until(view)}`;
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
