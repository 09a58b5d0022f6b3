import { repeat } from 'lit/directives/repeat.js';
import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import type { WinnersPlace } from '../../src/draw/result/result.ts';
import { entryNumber, nameOf } from '../../src/draw/result/result.ts';
import { utcTime } from '../../src/time.ts';
import { onValue } from '../shared/fields.ts';

/** As many as fit on one sheet of paper with the rest of the record. */
const FIRST_ROWS = 40;
const MORE_ROWS = 500;
/** More than this many are printed in two columns. */
const ONE_COLUMN = 10;

type Tool = (place: WinnersPlace) => TemplateResult | '';

function row(place: WinnersPlace, tool: Tool): TemplateResult {
  const { rank, holder, replaced } = place;
  return html`<li>
    <span class="rank">${rank}</span>
    <p class="holder"><bdi>${nameOf(holder)}</bdi> <span class="quiet">${holder.entry && entryNumber(holder)}</span></p>
    ${tool(place)}
    ${replaced.map(
      ({ winner, reason, replaced_at }) =>
        html`<p class="quiet passed-over">Passed over: <bdi>${nameOf(winner)}</bdi>, on ${utcTime(replaced_at)}. The organiser’s reason: “<bdi>${reason}</bdi>”</p>`,
    )}
  </li>`;
}

function matches({ rank, holder, replaced }: WinnersPlace, sought: string): boolean {
  const picks = [holder, ...replaced.map(({ winner }) => winner)];
  return String(rank) === sought || picks.some((pick) => nameOf(pick).toLowerCase().includes(sought));
}

/** The winners, with who was passed over. Of a long list it shows the start, and can be searched. */
export class WinnerList {
  readonly #redraw: () => void;
  readonly #tool: Tool;
  #rows = FIRST_ROWS;
  #sought = '';

  /** `tool` goes beside each winner. */
  constructor(redraw: () => void, tool: Tool = () => '') {
    this.#redraw = redraw;
    this.#tool = tool;
  }

  view(places: WinnersPlace[], total: number): TemplateResult {
    const found = this.#sought ? places.filter((place) => matches(place, this.#sought)) : places;
    const shown = found.slice(0, this.#rows);
    const seek = (text: string): void => {
      this.#sought = text.trim().normalize().toLowerCase();
      this.#redraw();
    };
    const more = (): void => {
      this.#rows += MORE_ROWS;
      this.#redraw();
    };
    const search = html`<input class="unprinted" type="search" aria-label="Find a winner" placeholder="Find a winner, by entry or rank" @input=${onValue(seek)}>`;
    const changed = places.filter(({ replaced }) => replaced.length > 0).length;
    const tally = `Showing ${shown.length} of ${counted(total, 'winner')}.${changed > 0 ? ` In all, ${counted(changed, 'place')} went to a replacement.` : ''}`;
    return html`${places.length > FIRST_ROWS ? search : ''}
      <ol class="places ${shown.length > ONE_COLUMN ? 'many' : ''}" aria-label="Winners">${repeat(
        shown,
        ({ rank }) => rank,
        (place) => row(place, this.#tool),
      )}</ol>
      ${
        shown.length < total
          ? html`<div class="beside"><p role="status">${tally}</p>
            ${shown.length < found.length ? html`<button type="button" class="small unprinted" @click=${more}>Show more</button>` : ''}</div>`
          : ''
      }`;
  }
}
