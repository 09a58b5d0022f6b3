// A draw's record, as it is read on a screen and kept on paper.
import { html, type TemplateResult } from 'lit/html.js';
import type { ChainKind } from '../../src/beacon/chain.ts';
import { CHAINS } from '../../src/checklist.ts';
import type { DrawRecord } from '../../src/client/draw-api.ts';
import { counted } from '../../src/draw/list/table.ts';
import { resultCsv } from '../../src/draw/result/csv.ts';
import type { Drawn } from '../../src/draw/result/result.ts';
import { checkItem } from '../shared/check-item.ts';
import { download } from '../shared/download.ts';
import { qrCode } from '../shared/qr.ts';
import { longTime } from '../shared/when.ts';
import { type FollowedDraw, link, txId } from './followed-draw.ts';
import './record.css';
import type { WinnerList } from './winner-list.ts';

const BEACONS: Record<ChainKind, string> = {
  quicknet: 'drand’s quicknet',
  practice: 'a practice beacon',
  other: 'a beacon that is not quicknet',
};

const HANDLINGS: Record<DrawRecord['winner_handling'], string> = {
  remove: 'An entry can win once',
  exclude: 'An entrant can win once',
  replace: 'An entry can win more than once',
};

export const FAILED = 'This draw fails a check, so no winner is shown. Do not trust its result.';
export const SERVERS_WORD = 'These winners could not be recomputed here. They are the server’s word.';

export function beaconNotice({ chainKind }: FollowedDraw): TemplateResult | '' {
  return chainKind === 'quicknet' ? '' : html`<p class="notice">${CHAINS[chainKind]}</p>`;
}

export function sizeOf({ entry_count, winner_count }: DrawRecord): string {
  return [
    entry_count && counted(entry_count, 'entry', 'entries'),
    winner_count && counted(winner_count, 'winner'),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function checksView({ report }: FollowedDraw): TemplateResult {
  // Where the commitment is hidden, most claims have the same sentence.
  const checks = new Map(report.checks.map((check) => [check.detail, check]));
  return html`<section class="checks">
    <h2>Checks made in this browser</h2>
    <ul>${[...checks.values()].map(({ result, detail }) => checkItem(result, detail))}</ul>
  </section>`;
}

function factsView({ record, chainKind }: FollowedDraw): TemplateResult {
  const { drand_round, drand_signature, winner_handling, entries_erased_at: erased } = record;
  const fact = (name: string, value: unknown): TemplateResult => html`<dt>${name}</dt><dd>${value}</dd>`;
  return html`<section class="facts">
    <dl>
      ${fact('Link', html`<a href=${link}>${link}</a>`)}
      ${fact('Round', `${drand_round} of ${BEACONS[chainKind]}`)}
      ${drand_signature ? fact('Signature', html`<code>${drand_signature}</code>`) : ''}
      ${fact('Rule', HANDLINGS[winner_handling])}
      ${erased ? fact('List', `Erased ${longTime(erased)}. It can no longer be checked or searched, and no winner can be replaced.`) : ''}
    </dl>
    ${qrCode(link)}
  </section>`;
}

function winnersView({ result, record }: FollowedDraw, list: WinnerList): TemplateResult {
  switch (result.status) {
    case 'failed':
      return html`<p class="alarm" role="alert">${FAILED}</p>`;
    case 'pending':
      return html`<p class="waiting"><span class="dot"></span>The winners will show here once they are drawn.</p>`;
    case 'hidden':
      return html`<p>This draw’s winners are not public.</p>`;
    case 'drawn':
      return html`${result.recomputed ? '' : html`<p class="notice">${SERVERS_WORD}</p>`}
        ${list.view(result.places, record.winner_count ?? result.places.length)}`;
  }
}

/** `tools` are for the screen only. */
export function recordView(draw: FollowedDraw, list: WinnerList, tools: TemplateResult): TemplateResult {
  const { record, result, trouble } = draw;
  const pending = record.status === 'pending';
  return html`<article class="record stack">
    <header>
      <p class="eyebrow"><span class="dot"></span>${pending ? 'Prize draw' : 'Draw result'}</p>
      <h1 tabindex="-1"><bdi>${record.title}</bdi></h1>
      <p>${pending ? 'Draws' : 'Drawn'} ${longTime(record.draw_at)}</p>
      <p class="quiet">${sizeOf(record)}</p>
    </header>
    ${beaconNotice(draw)}
    <div class="stack unprinted">${tools}</div>
    <p class="error" role="alert">${trouble && `This may be out of date. ${trouble}`}</p>
    ${winnersView(draw, list)}
    ${factsView(draw)}
    ${result.status === 'pending' ? '' : checksView(draw)}
  </article>`;
}

/** A file has no room for a warning, so it is offered only for winners that were recomputed. */
export function keepButtons({ places, recomputed }: Drawn): TemplateResult {
  const save = (): void => download(`draw-${txId.slice(0, 8)}-result.csv`, 'text/csv', resultCsv(places));
  return html`<button type="button" @click=${() => print()}>Print</button>
    ${recomputed ? html`<button type="button" @click=${save}>Download CSV</button>` : ''}`;
}

export const CHECKING: TemplateResult = html`<h1 class="unseen">Prize draw</h1><p role="status">Checking the draw…</p>`;

export function unopenedView(message: string): TemplateResult {
  return html`<h1>This draw cannot be shown</h1><p class="lede" role="alert">${message}</p>`;
}
