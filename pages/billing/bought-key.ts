import { html, render, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { systemClock } from '../../src/time.ts';
import { copyField } from '../shared/copy.ts';
import { element } from '../shared/page.ts';
import { collectKey } from './api.ts';

const PAUSE_MS = 3000;
const TRIES = 20;

function show(view: TemplateResult): void {
  render(
    html`<h1>Your API key</h1><div class="stack narrow" aria-live="polite">${view}</div>`,
    element('main'),
  );
}

/** Stripe may send the buyer back before it has told the server. */
async function waitForKey(sessionId: string): Promise<string> {
  for (let tries = 0; tries < TRIES; tries++) {
    const key = await collectKey(sessionId);
    if (key) return key;
    await systemClock.sleep(PAUSE_MS);
  }
  throw new Error(
    'Either Stripe has not confirmed the payment, or the key was shown already, or its hour is over.',
  );
}

export async function showBoughtKey(sessionId: string): Promise<void> {
  show(html`<p>Waiting for Stripe to confirm the payment…</p>`);
  try {
    const key = await waitForKey(sessionId);
    history.replaceState(null, '', location.pathname);
    let copied = false;
    addEventListener('beforeunload', (event) => copied || event.preventDefault());
    show(html`<p class="notice"><strong>Save it now.</strong> The server does not keep it, and cannot show it again.</p>
      ${copyField('key', 'API key', key, 'Send it as “Authorization: Bearer …”.', () => {
        copied = true;
      })}`);
  } catch (error) {
    show(html`<p class="error">${messageOf(error)}</p>
      <p>Reload to ask again. If you paid and get no key, send your receipt to this server’s operator.</p>`);
  }
}
