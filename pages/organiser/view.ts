import { html, type TemplateResult } from 'lit/html.js';
import type { WinnersPlace } from '../../src/draw/result/result.ts';
import { type FollowedDraw, txId } from '../result/followed-draw.ts';
import { keepButtons, recordView } from '../result/record.ts';
import { WinnerList } from '../result/winner-list.ts';
import { copyButton } from '../shared/copy.ts';
import { element, pageConfig } from '../shared/page.ts';
import { keptKey } from './access.ts';
import { eraseList, replaceWinner } from './step.ts';

const { base } = pageConfig();

function toolsView({ result, record }: FollowedDraw): TemplateResult {
  const publicRecord = html` To hand out, print <a href="${base}/result/${txId}">the public’s record</a>.`;
  return html`<div class="beside">
      <a class="button" href="${base}/stage/${txId}" target="_blank">Show on a stage</a>
      ${result.status === 'drawn' ? keepButtons(result) : ''}
    </div>
    <p class="quiet">You see this draw as its organiser, with whatever its record hides from the public.${record.record_type === 'private' ? '' : publicRecord}</p>`;
}

function keyView(key: string): TemplateResult {
  return html`<section class="aside unprinted">
    <h2>Organiser key</h2>
    <p class="quiet">This browser keeps the key that opens this page. Whoever has it can see the list, replace winners and erase the list. If every copy is lost, nobody can.</p>
    <div>${copyButton(html`Copy the organiser key`, key)}</div>
  </section>`;
}

/** The record in full, with what only its organiser can do. */
export function organiserView(draw: FollowedDraw, redraw: () => void): () => TemplateResult {
  const list = new WinnerList(redraw, replaceButton);
  const key = keptKey();
  let done = '';

  const changeable = (): boolean => draw.result.status === 'drawn' && !draw.record.entries_erased_at;

  /** A refusal may mean that the page was stale, so it is read again either way. */
  async function after(step: Promise<boolean>, message: string): Promise<void> {
    const taken = await step;
    await draw.refresh();
    done = taken ? message : '';
    redraw();
    if (document.activeElement === document.body) element('h1').focus();
  }

  function replaceButton(place: WinnersPlace): TemplateResult | '' {
    const replace = (): Promise<void> =>
      after(replaceWinner(draw, place), `Winner ${place.rank} was replaced.`);
    return changeable()
      ? html`<button type="button" class="small unprinted" @click=${replace}>Replace <span class="unseen">winner ${place.rank}</span></button>`
      : '';
  }

  const eraseView = html`<section class="aside unprinted">
    <h2>When the prizes are settled</h2>
    <p class="quiet">The server keeps every entry until you erase the list. After that, no winner can be replaced.</p>
    <div><button type="button" @click=${() => after(eraseList(draw), 'The list was erased.')}>Erase the list</button></div>
  </section>`;

  return () => html`${recordView(draw, list, html`${toolsView(draw)}<p class="done" role="status">${done}</p>`)}
    ${changeable() ? eraseView : ''}${key && keyView(key)}`;
}
