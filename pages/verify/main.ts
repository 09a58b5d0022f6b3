import { html, render, type TemplateResult } from 'lit/html.js';
import type { Chain } from '../../src/beacon/chain.ts';
import { messageOf } from '../../src/errors.ts';
import { onValue } from '../shared/fields.ts';
import { element, pageConfig } from '../shared/page.ts';
import './verify.css';

const config = pageConfig();
const chains: Chain[] = [...config.chains];
/** Fetched at once, with all that it may need, so that checking makes no request. */
const checker = import('./check.ts').then(async (module) => {
  await module.loadEverything();
  return module;
});

let note = 'Loading the checks…';
let bundle: File | undefined;
let link = '';
let result: TemplateResult | '' = '';
let runs = 0;

async function check(files: File[] = []): Promise<void> {
  const run = ++runs;
  let next: typeof result = '';
  try {
    const { checkBundle, readChain } = await checker;
    for (const file of files) {
      const chain = await readChain(file);
      if (chain) chains.push(chain);
      else bundle = file;
    }
    if (bundle) next = await checkBundle(bundle, link.trim(), chains);
    else if (files.length > 0)
      next = html`<p class="notice">That chain is now known here. Choose a bundle.</p>`;
  } catch (error) {
    next = html`<p class="error">${messageOf(error)}</p>`;
  }
  if (run !== runs) return;
  result = next;
  show();
}

function onChoose({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  void check([...(target.files ?? [])]);
  // Or choosing a file of the same name again would raise no event.
  target.value = '';
}

function onLink(value: string): void {
  link = value;
  void check();
}

function show(): void {
  render(
    html`<h1>Verify a bundle</h1>
      <p class="lede">A <code>.qub</code> file holds a qub and the signature that opened it. It is checked in this browser, and sent nowhere.</p>
      <div class="stack">
        <label class="drop">
          <input class="unseen" type="file" multiple @change=${onChoose}>
          <strong>Drop a .qub file here, or choose one</strong>
          <span class="quiet" role="status">${note}</span>
        </label>
        <div class="field">
          <label for="link">The link that you saw before the reveal <span class="quiet">(optional)</span></label>
          <input id="link" autocomplete="off" spellcheck="false" placeholder="${config.origin}/c/…" @change=${onValue(onLink)}>
        </div>
        <div id="result" aria-live="polite">${result}</div>
        <p class="quiet">The code that checks comes from ${new URL(config.origin).host}. To trust no server, run <code>qub verify FILE</code>.</p>
      </div>`,
    element('main'),
  );
}

addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void check(files);
});

element('main').replaceChildren();
show();
checker
  .then(
    () => 'Ready. You can go offline now.',
    () => 'The checks did not load. Reload the page.',
  )
  .then((text) => {
    note = text;
    show();
  });
