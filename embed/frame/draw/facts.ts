import { html, type TemplateResult } from 'lit/html.js';
import { isTime } from '../../../src/time.ts';
import { formatTime } from '../i18n.ts';
import type { Frame } from '../state.ts';
import { type Draw, drawUrl } from './draw.ts';
import { t } from './text.ts';

export function sizeView(
  { entry_count, winner_count }: { entry_count?: number; winner_count?: number },
  list?: string,
): TemplateResult {
  return html`<p class="facts">
    ${entry_count && html`<span>${t('draw.entries', { count: entry_count })}</span>`}
    ${winner_count && html`<span>${t('draw.winners', { count: winner_count })}</span>`}
    ${list && html`<a href=${list} target="_blank" rel="noopener">${t('draw.list')}</a>`}
  </p>`;
}

export function erasedView(time: unknown): TemplateResult | '' {
  return isTime(time) ? html`<p class="quiet">${t('draw.erased', { time: formatTime(time) })}</p>` : '';
}

/** The size of a draw, and what its record cannot show. */
export function factsView(frame: Frame, { record, committed }: Draw): TemplateResult {
  const { can_list, kind } = record;
  return html`${sizeView(record, can_list ? `${drawUrl(frame)}/entries?format=csv` : undefined)}
    ${committed ? '' : html`<p class="quiet">${t('draw.hidden')}</p>`}
    ${erasedView(record.entries_erased_at)}
    ${kind === 'held' ? html`<p class="quiet">${t('draw.held')}</p>` : ''}`;
}
