import { html, type TemplateResult } from 'lit/html.js';
import { pactView } from '../../embed/frame/qub/documents.ts';
import '../../embed/frame/views/prose.css';
import type { Pact } from '../../src/qub/pact.ts';
import './sheet.css';

/** A pact as its readers will see it. */
export function pactSheet(label: string, pact: Pact, below: TemplateResult | '' = ''): TemplateResult {
  return html`<section class="sheet" aria-label=${label}>
    <p class="eyebrow"><span class="dot"></span>${label}</p>
    ${pactView(pact)}
    ${below}
  </section>`;
}
