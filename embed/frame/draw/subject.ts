import { html } from 'lit/html.js';
import { formatTime } from '../i18n.ts';
import type { Frame, Subject } from '../state.ts';
import { adoptStyle } from '../views/style.ts';
import { askServer } from './ask.ts';
import style from './draw.css?inline';
import { fetchDraw } from './draw.ts';
import { factsView } from './facts.ts';
import { Lookup } from './lookup.ts';
import { t } from './text.ts';

adoptStyle(style);

export function drawSubject(draw: Omit<Subject, 'label' | 'when'>): Subject {
  return {
    ...draw,
    label: (revealed) => t(revealed ? 'draw.result' : 'draw.pending'),
    when: (revealed) => t(revealed ? 'draw.drawn' : 'draw.at', { time: formatTime(draw.time) }),
  };
}

/** Fetches a draw and checks its commitment against the link, before a countdown is shown. */
export async function loadDraw(frame: Frame): Promise<Subject> {
  const draw = await fetchDraw(frame);
  const { title, drand_round, entry_type, can_look_up } = draw.record;
  const lookup = can_look_up
    ? new Lookup(frame, entry_type, (entry) => askServer(frame, draw, entry))
    : undefined;
  return drawSubject({
    id: draw.committed && frame.config.txId,
    title,
    time: draw.time,
    chain: draw.chain,
    round: drand_round,
    extras: () => html`${factsView(frame, draw)}${lookup?.view()}`,
    prepare: async (ahead) => (await import('./prepare.ts')).prepareDraw(frame, draw, lookup, ahead),
  });
}
