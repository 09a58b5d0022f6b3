import { html, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';

/** What a page does on its reader's behalf: one thing at a time, with any failure shown. */
export class Task {
  readonly #redraw: () => void;
  #busy = false;
  #error = '';

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  /** A listener for a click, or for a form's submission. */
  on(work: () => Promise<void>): (event: Event) => Promise<void> {
    return async (event) => {
      event.preventDefault();
      if (this.#busy) return;
      [this.#busy, this.#error] = [true, ''];
      this.#redraw();
      this.#error = await work().then(() => '', messageOf);
      this.#busy = false;
      this.#redraw();
    };
  }

  /** Without `work`, it submits its form. */
  button(label: string, style: 'primary' | '', work?: () => Promise<void>): TemplateResult {
    return html`<button type=${work ? 'button' : 'submit'} class=${style} ?disabled=${this.#busy} @click=${work && this.on(work)}>${label}</button>`;
  }

  status(): TemplateResult {
    return html`<p class="error" role="alert">${this.#error}</p><p class="unseen" role="status">${this.#busy ? 'Working…' : ''}</p>`;
  }
}
