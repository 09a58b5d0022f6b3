import { html, type TemplateResult } from 'lit/html.js';
import type { PendingPact } from '../../src/client/pact-api.ts';
import { viewerLink } from '../../src/links.ts';
import { pageConfig } from '../shared/page.ts';
import { sharePanel } from '../shared/share.ts';

const { base, origin } = pageConfig();

export function sealedView(txId: string, pending?: PendingPact): TemplateResult {
  const link = viewerLink(origin, txId);
  const share = sharePanel({ link, kind: 'public', title: pending?.title, time: pending?.unlock_at });
  return html`<h1 tabindex="-1">Cosigned and sealed</h1>
    <p class="lede">The server has erased its readable copy. Both parties should keep this link, where the pact opens with both signatures.</p>
    <div class="columns">
      <div class="stack">
        ${share.link}${share.options}${share.snippet}
        <div><a class="button" href=${link}>Open its page</a></div>
      </div>
      ${share.preview}
    </div>`;
}

export function noPactView(heading: string, reason: string): TemplateResult {
  return html`<h1 tabindex="-1">${heading}</h1>
    <p class="lede">${reason}</p>
    <a class="button" href="${base}/pact">Make a new pact</a>`;
}
