import { html, type TemplateResult } from 'lit/html.js';
import { type Key, sentence, t } from '../shared/words.ts';
import type { Section } from './viewer.ts';

export const drawButtons: Section = (viewer) => {
  const { base, kind, txId, showsWinners } = viewer.config;
  const button = (page: string, label: Key): TemplateResult =>
    html`<a class="button" hreflang="en" href="${base}/${page}/${txId}">${t(label)}</a>`;
  return () =>
    kind === 'draw' && showsWinners
      ? html`${button('stage', 'draw.stage')}${viewer.state === 'revealed' ? button('result', 'draw.record') : ''}`
      : '';
};

/** What makes a printed draw a record: its round, and the link to check it by. */
export const drawOnPaper: Section =
  ({ config: { kind, round }, link }) =>
  () =>
    kind === 'draw' && round
      ? html`<div class="on-paper quiet"><p>${sentence('draw.round', { round: String(round) })}</p><p><bdi>${link}</bdi></p></div>`
      : '';
