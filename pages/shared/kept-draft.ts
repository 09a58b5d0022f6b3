// Each tab keeps its own draft, for a reload. One draft of each form also outlasts its tab: a tab writes that one
// only while no other has, so two tabs never overwrite each other.
import { html, type TemplateResult } from 'lit/html.js';
import { pageConfig } from './page.ts';
import {
  type Area,
  type Fields,
  fieldsOf,
  parseFields,
  readStored,
  removeStored,
  writeStored,
} from './stored.ts';

const VERSION = 1;

const NOTES = {
  browser: 'Your draft is kept in this browser, unencrypted, until you finish or discard it.',
  tab: 'Your draft is kept, unencrypted, in this browser tab only. Closing the tab loses it.',
  nowhere: 'This browser cannot keep your draft: its storage is full or switched off.',
};

const readable = (text: string | undefined): string | undefined =>
  parseFields(text).version === VERSION ? text : undefined;

export class KeptDraft {
  readonly #name: string;
  /** What this tab holds, and what it last saw of its own in the lasting place. */
  #text: string | undefined;
  #lasting: string | undefined;

  constructor(form: string) {
    this.#name = `qub-draft:${pageConfig().base}:${form}`;
    this.#text = readable(readStored('sessionStorage', this.#name)) ?? this.#readLasting();
    this.#lasting = this.#text;
  }

  /** As they were saved, and so still to be checked. */
  get fields(): Fields {
    return fieldsOf(parseFields(this.#text).draft);
  }

  /** Closing the tab would lose it. */
  get atRisk(): boolean {
    return this.#text !== undefined && this.#readLasting() !== this.#text;
  }

  /** Pass only what may be stored: never an API key or a passphrase. */
  save(draft: object): void {
    const text = JSON.stringify({ version: VERSION, draft });
    this.#text = text;
    this.#write('sessionStorage', text);
    if (![undefined, this.#lasting].includes(this.#readLasting())) return;
    this.#write('localStorage', text);
    this.#lasting = text;
  }

  forget(): void {
    removeStored('sessionStorage', this.#name);
    if (this.#readLasting() === this.#lasting) removeStored('localStorage', this.#name);
    this.#text = undefined;
  }

  /** Says where the draft is, once there is one. */
  note(discard: () => void): TemplateResult | '' {
    if (this.#text === undefined) return '';
    const inTab = readStored('sessionStorage', this.#name) === this.#text;
    const place = this.atRisk ? (inTab ? 'tab' : 'nowhere') : 'browser';
    const onClick = (): unknown => confirm('Discard this draft?') && discard();
    return html`<p class="quiet">${NOTES[place]} <button type="button" class="small" @click=${onClick}>Discard</button></p>`;
  }

  /** With no room, the older text goes too: it would come back in place of this one, or outlive the sealing. */
  #write(area: Area, text: string): void {
    if (!writeStored(area, this.#name, text)) removeStored(area, this.#name);
  }

  #readLasting(): string | undefined {
    return readable(readStored('localStorage', this.#name));
  }
}
