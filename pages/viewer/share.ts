import { html } from 'lit/html.js';
import { qrCode } from '../shared/qr.ts';
import { sharePanel } from '../shared/share.ts';
import { sentence, t } from '../shared/words.ts';
import type { Section } from './viewer.ts';

/** The QR code holds the full link: a short one would be smaller, but is not bound to the bytes. */
export const shareSection: Section = ({ config, link, key, redraw }) => {
  const title = config.title === config.label ? undefined : config.title;
  const short = html`<a href="${config.origin}/s/${config.shortCode}${key ? `#${key}` : ''}">${t('share.short')}</a>`;
  const panel = sharePanel({ link, kind: config.kind, title, time: config.time });
  const qr = qrCode(link);
  // The preview is a second frame, which most readers never ask for.
  let previewed = false;
  const onToggle = (): void => {
    previewed = true;
    redraw();
  };
  return () => html`<section class="share" aria-labelledby="share">
    <h2 id="share">${t('share')}</h2>
    <div class="stack">${panel.link}${panel.snippet}</div>
    <details @toggle=${onToggle}>
      <summary>${t('share.options')}</summary>
      <div class="stack">${panel.options}${previewed ? panel.preview : ''}</div>
    </details>
    <div class="stack">
      ${qr}
      ${config.shortCode && html`<p class="quiet">${sentence('share.short.why', { link: short })}</p>`}
    </div>
  </section>`;
};
