import { html, svg, type TemplateResult } from 'lit/html.js';
import { encode } from 'uqr';
import { shareFields } from '../shared/share.ts';
import type { Section } from './viewer.ts';

function qrCode(text: string): TemplateResult {
  const { data, size } = encode(text, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return html`<svg class="qr" role="img" aria-label="QR code of the link" viewBox="0 0 ${size} ${size}">${svg`<path d=${modules}/>`}</svg>`;
}

/** The QR code holds the full link: a short one would be smaller, but is not bound to the bytes. */
export const shareSection: Section = ({ config, link, key }) => {
  const short = `${config.origin}/s/${config.shortCode}${key ? `#${key}` : ''}`;
  const view = html`<section class="share" aria-labelledby="share">
    <h2 id="share">Share</h2>
    <div class="stack">${shareFields(config.origin, link)}</div>
    <div class="stack">
      ${qrCode(link)}
      ${config.shortCode && html`<p class="quiet"><a href=${short}>Short link</a>, which relies on this server to lead to the same bytes.</p>`}
    </div>
  </section>`;
  return () => view;
};
