import { html, type TemplateResult } from 'lit/html.js';
import { type Place, placesOf } from '../../../src/draw/places.ts';
import { formatNumber, formatTime } from '../i18n.ts';
import type { Frame, View } from '../state.ts';
import type { Result, ShownWinner } from './result.ts';
import { t } from './text.ts';

export type Shown = Pick<Result, 'winners' | 'replacements' | 'stated' | 'remaining' | 'fetchMore'> &
  Partial<Pick<Result, 'lie'>>;

function nameOf({ entry, position = 0 }: ShownWinner): string {
  return entry ?? t('draw.position', { number: position + 1 });
}

function placeView({ rank, holder, replaced }: Place<ShownWinner>): TemplateResult {
  const checked = holder.checked && replaced.every(({ winner }) => winner.checked);
  const notes = replaced.map(({ winner, reason, replaced_at }) =>
    t('draw.replaced', { entry: nameOf(winner), time: formatTime(replaced_at), reason }),
  );
  return html`<li><span class="rank">${formatNumber(rank)}</span>
    <bdi>${nameOf(holder)}</bdi>
    ${checked ? '' : html`<span class="quiet">${t('draw.unchecked')}</span>`}
    ${notes.map((note) => html`<p class="replaced">${note}</p>`)}</li>`;
}

export function winnersView(frame: Frame, result: Shown): View {
  let fetching: 'idle' | 'busy' | 'failed' = 'idle';

  async function more(): Promise<void> {
    if (fetching === 'busy') return;
    fetching = 'busy';
    fetching = await result.fetchMore().then(
      () => 'idle',
      () => 'failed',
    );
    frame.redraw();
  }

  return () => {
    const { lie, winners, replacements, stated, remaining } = result;
    if (lie) return html`<p class="alarm" role="alert">${t(`draw.lie.${lie}`)}</p>`;
    return html`${winners.length > 0 ? html`<ol class="winners" aria-label=${t('draw.winnerList')}>${placesOf(winners, replacements).map(placeView)}</ol>` : ''}
      ${stated ? '' : html`<p class="quiet">${t('draw.waiting')}</p>`}
      ${stated && remaining > 0 ? html`<button type="button" class="more" @click=${more}>${t('draw.more')}</button>` : ''}
      ${fetching === 'failed' ? html`<p class="quiet" role="alert">${t('draw.retry')}</p>` : ''}`;
  };
}
