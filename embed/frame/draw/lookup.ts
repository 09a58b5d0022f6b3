import { html, type TemplateResult } from 'lit/html.js';
import type { DrawLookup } from '../../../src/client/draw-api.ts';
import type { EntryType } from '../../../src/draw/entry.ts';
import { QubError } from '../../../src/errors.ts';
import { formatNumber } from '../i18n.ts';
import type { Frame, View } from '../state.ts';
import { t } from './text.ts';

const RANKS_SHOWN = 10;

function outcomeText({ won, ranks = [], replaced }: DrawLookup): string {
  if (!won && replaced) return t('draw.lookup.replaced');
  if (!won) return won === false ? t('draw.lookup.lost') : '';
  if (ranks.length === 0) return t('draw.lookup.won');
  const shown = ranks.slice(0, RANKS_SHOWN).map(formatNumber).join(', ');
  return t('draw.lookup.ranks', { ranks: ranks.length > RANKS_SHOWN ? `${shown}…` : shown });
}

export function entryView(entry: string, found: DrawLookup): TemplateResult {
  return html`<p>${
    found.chances > 0
      ? html`${t('draw.lookup.listed', { entry, count: found.chances })} <b>${outcomeText(found)}</b>`
      : t('draw.lookup.absent', { entry })
  }</p>`;
}

function failureText(error: unknown): string {
  const status = error instanceof QubError && error.details.status;
  if (status === 410) return t('draw.check.erased');
  if (status === 429) return t('draw.lookup.limited');
  return t(status === 400 || status === 413 ? 'draw.lookup.invalid' : 'draw.retry');
}

/** "Check my entry". It is no form, as a sandboxed frame may not submit one. */
export class Lookup {
  readonly #frame: Frame;
  readonly #type: EntryType;
  readonly #ask: (entry: string) => Promise<View>;
  #typed = '';
  #answer: View | undefined;
  /** Only the latest question's answer is shown. */
  #asked = 0;

  constructor(frame: Frame, type: EntryType, ask: (entry: string) => Promise<View>) {
    this.#frame = frame;
    this.#type = type;
    this.#ask = ask;
  }

  /** A reader who asked before the draw gets their outcome unasked. */
  again(): void {
    if (this.#answer) void this.#check();
  }

  async #check(): Promise<void> {
    if (!this.#typed.trim()) return;
    const question = ++this.#asked;
    this.#show(() => html`<p class="quiet">${t('draw.lookup.busy')}</p>`);
    const answer = await this.#ask(this.#typed.normalize()).catch(
      (error): View =>
        () =>
          html`<p>${failureText(error)}</p>`,
    );
    if (question === this.#asked) this.#show(answer);
  }

  #show(answer: View): void {
    this.#answer = answer;
    this.#frame.redraw();
  }

  readonly #onInput = ({ target }: Event): void => {
    if (target instanceof HTMLInputElement) this.#typed = target.value;
  };

  readonly #onKey = ({ key, isComposing }: KeyboardEvent): void => {
    if (key === 'Enter' && !isComposing) void this.#check();
  };

  view(): TemplateResult {
    const email = this.#type === 'email';
    return html`<div class="lookup">
      <label for="entry">${t('draw.lookup')}</label>
      <div class="ask">
        <input id="entry" dir="auto" inputmode=${email ? 'email' : 'text'} enterkeyhint="search" autocomplete="off"
          autocapitalize="off" spellcheck="false" placeholder=${t(email ? 'draw.lookup.email' : 'draw.lookup.opaque')}
          .value=${this.#typed} @input=${this.#onInput} @keydown=${this.#onKey}>
        <button type="button" @click=${() => this.#check()}>${t('draw.lookup.go')}</button>
      </div>
      <div class="answer" role="status">${this.#answer?.()}</div>
    </div>`;
  }
}
