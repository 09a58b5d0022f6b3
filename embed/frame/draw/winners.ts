import { html, type TemplateResult } from 'lit/html.js';
import { formatNumber } from '../i18n.ts';
import type { Frame, View } from '../state.ts';
import type { Result, ShownWinner } from './result.ts';
import { t } from './text.ts';

export type Shown = Pick<Result, 'winners' | 'stated' | 'remaining' | 'fetchMore'> &
  Partial<Pick<Result, 'lie'>>;

function winnerView({ rank, entry, position = 0, checked }: ShownWinner): TemplateResult {
  return html`<li><span class="rank">${formatNumber(rank)}</span>
    <bdi>${entry ?? t('draw.position', { number: position + 1 })}</bdi>
    ${checked ? '' : html`<span class="quiet">${t('draw.unchecked')}</span>`}</li>`;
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
    const { lie, winners, stated, remaining } = result;
    if (lie) return html`<p class="alarm" role="alert">${t(`draw.lie.${lie}`)}</p>`;
    return html`${winners.length > 0 ? html`<ol class="winners" aria-label=${t('draw.winnerList')}>${winners.map(winnerView)}</ol>` : ''}
      ${stated ? '' : html`<p class="quiet">${t('draw.waiting')}</p>`}
      ${stated && remaining > 0 ? html`<button type="button" class="more" @click=${more}>${t('draw.more')}</button>` : ''}
      ${fetching === 'failed' ? html`<p class="quiet" role="alert">${t('draw.retry')}</p>` : ''}`;
  };
}
