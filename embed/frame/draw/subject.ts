import { html } from 'lit/html.js';
import { formatTime } from '../i18n.ts';
import type { Frame, Subject } from '../state.ts';
import { adoptStyle } from '../views/style.ts';
import style from './draw.css?inline';
import { fetchDraw } from './draw.ts';
import { factsView } from './facts.ts';
import { Lookup } from './lookup.ts';
import { t } from './text.ts';

adoptStyle(style);

/** Fetches a draw and checks its commitment against the link, before a countdown is shown. */
export async function loadDraw(frame: Frame): Promise<Subject> {
  const draw = await fetchDraw(frame);
  const lookup = new Lookup(frame, draw);
  return {
    id: draw.committed && frame.config.txId,
    label: (revealed) => t(revealed ? 'draw.result' : 'draw.pending'),
    title: draw.record.title,
    time: draw.time,
    when: (revealed) => t(revealed ? 'draw.drawn' : 'draw.at', { time: formatTime(draw.time) }),
    chain: draw.chain,
    round: draw.record.drand_round,
    extras: () => html`${factsView(frame, draw)}${lookup.view()}`,
    prepare: async (ahead) => (await import('./prepare.ts')).prepareDraw(frame, draw, lookup, ahead),
  };
}
