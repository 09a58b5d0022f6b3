import { html, svg, type TemplateResult } from 'lit/html.js';
import { encode } from 'uqr';
import { t } from './words.ts';

export function qrCode(link: string): TemplateResult {
  const { data, size } = encode(link, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return html`<svg class="qr" role="img" aria-label=${t('share.qr')} viewBox="0 0 ${size} ${size}">${svg`<path d=${modules}/>`}</svg>`;
}
