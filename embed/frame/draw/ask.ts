// Asks the server about one entry, and checks as much of the answer as can be checked.
import { html, type TemplateResult } from 'lit/html.js';
import type { DrawLookup } from '../../../src/client/draw-api.ts';
import { request } from '../../../src/client/request.ts';
import { checkLookup } from '../../../src/draw/lookup.ts';
import type { Frame, View } from '../state.ts';
import { type Draw, drawUrl } from './draw.ts';
import { entryView } from './lookup.ts';
import { t } from './text.ts';

type Checked = ReturnType<typeof checkLookup> | undefined;

function answerView(entry: string, found: DrawLookup, checked: Checked): TemplateResult {
  const { won, replaced, proof } = found;
  if (checked?.listed === 'failed' || checked?.outcome === 'failed')
    return html`<p class="lie">${t('draw.lookup.lie')}</p>`;
  const picked = won || replaced ? 'draw.lookup.picked' : 'draw.lookup.notPicked';
  const notes =
    proof && checked?.listed === 'passed'
      ? [
          t('draw.lookup.proven', { number: proof.position + 1 }),
          won !== undefined && t(checked.outcome === 'passed' ? picked : 'draw.lookup.outcomeWord'),
          t(won === false ? 'draw.lookup.othersLost' : 'draw.lookup.others'),
        ]
      : [t('draw.lookup.word')];
  return html`${entryView(entry, found)}
    <p class="quiet">${notes.filter(Boolean).join(' ')}</p>`;
}

function check({ committed, result }: Draw, entry: string, found: DrawLookup): Checked {
  const { seed, winners = [], replacements = [] } = result ?? {};
  return (
    committed && checkLookup(committed.commitment, seed && { seed, winners, replacements }, entry, found)
  );
}

export async function askServer(frame: Frame, draw: Draw, entry: string): Promise<View> {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ entry }),
  };
  const found: DrawLookup = await (await request(`${drawUrl(frame)}/lookup`, init)).json();
  // Spaces around an entry may be part of it, but far more often come from pasting.
  if (found.chances === 0 && entry !== entry.trim()) return askServer(frame, draw, entry.trim());
  let checked = check(draw, entry, found);
  // Before the server is called a liar: its answer may follow a replacement that this page has not seen.
  if (checked?.outcome === 'failed') {
    await draw.result?.fetchReplacements();
    checked = check(draw, entry, found);
  }
  return () => answerView(entry, found, checked);
}
