// What the audience sees: the title, each winner alone, and then all of them together.
import { keyed } from 'lit/directives/keyed.js';
import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import type { WinnersPlace } from '../../src/draw/result/result.ts';
import { entryNumber } from '../../src/draw/result/result.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { clock, type FollowedDraw, link } from '../result/followed-draw.ts';
import { FAILED } from '../result/record.ts';
import { qrCode } from '../shared/qr.ts';
import { type Naming, named } from './naming.ts';

export interface Programme {
  naming: Naming;
  lastFirst: boolean;
  /** The counts of entries and winners, as far as the public sees them. */
  size: string;
}

/** As many as can be read together from the back of a room. */
const TOGETHER = 10;

const placesIn = ({ result }: FollowedDraw): WinnersPlace[] =>
  result.status === 'drawn' ? result.places : [];

/** The numbers of the first slide that lists winners together, and of the last slide. The title's is 0. */
export function landmarks(draw: FollowedDraw): { together: number; last: number } {
  const { length } = placesIn(draw);
  const lists = length > 1 ? Math.ceil(length / TOGETHER) : 0;
  return { together: length + Math.min(lists, 1), last: length + lists };
}

/** The style sheet sets the text as large as its length allows. */
function fitted(text: string): TemplateResult {
  return html`<bdi class="fitted" .style=${`--length:${text.length}`}>${text}</bdi>`;
}

function countdown(seconds: number): string {
  const time = new Date(seconds * 1000).toISOString().slice(seconds < HOUR ? 14 : 11, 19);
  return seconds < DAY ? time : `${counted(Math.floor(seconds / DAY), 'day')} ${time}`;
}

function titleSlide({ record, result, trouble }: FollowedDraw, size: string): TemplateResult {
  const left = Math.ceil(record.draw_at - clock.now() / 1000);
  const waiting =
    left > 0
      ? html`<p role="timer" aria-live="off">${fitted(countdown(left))}</p>`
      : html`<p>${fitted('Drawing…')}</p><p class="beneath">${trouble && 'The server is not answering. This page keeps trying.'}</p>`;
  return html`${result.status === 'pending' ? waiting : html`<p>${fitted('The draw is made')}</p>`}
    <p class="beneath">${size}</p>
    ${record.record_type === 'private' ? '' : html`<div class="address">${qrCode(link)}<p>${link}</p></div>`}`;
}

function winnerSlide(
  { rank, holder, replaced }: WinnersPlace,
  naming: Naming,
  alone: boolean,
): TemplateResult {
  const name = named(holder, naming);
  const notes = [
    naming === 'masked' && entryNumber(holder),
    replaced.length > 0 && `Replaces ${counted(replaced.length, 'earlier pick')}`,
  ];
  return html`<p class="above">${alone ? 'The winner' : `Winner ${rank}`}</p>
    ${keyed(`${rank} ${name}`, html`<p class="winner">${fitted(name)}</p>`)}
    <p class="beneath">${notes.filter(Boolean).join(' · ')}</p>`;
}

function listSlide(places: WinnersPlace[], naming: Naming): TemplateResult {
  return html`<ol class="together" aria-label="Winners">${places.map(
    ({ rank, holder, replaced }) =>
      html`<li><span>${rank}</span><bdi>${named(holder, naming)}</bdi>${replaced.length > 0 ? html`<small>replacement</small>` : ''}</li>`,
  )}</ol>`;
}

export function slideView(
  draw: FollowedDraw,
  { naming, lastFirst, size }: Programme,
  slide: number,
): TemplateResult {
  if (draw.result.status === 'failed') return html`<p class="above bad" role="alert">${FAILED}</p>`;
  const places = placesIn(draw);
  if (slide === 0 || places.length === 0) return titleSlide(draw, size);
  const place = places[lastFirst ? places.length - slide : slide - 1];
  if (place) return winnerSlide(place, naming, places.length === 1);
  const first = (slide - places.length - 1) * TOGETHER;
  return listSlide(places.slice(first, first + TOGETHER), naming);
}
