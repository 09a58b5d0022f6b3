import { html, type TemplateResult } from 'lit/html.js';
import { chainKind } from '../../../src/beacon/chain.ts';
import { formatTime } from '../i18n.ts';
import { stampView } from '../stamp/offer.ts';
import type { Frame, State, Subject } from '../state.ts';
import { countdownView } from './countdown.ts';
import { t } from './text.ts';

type Showing = Extract<State, { subject: unknown }>;

export function ownPageLink(address: string): TemplateResult {
  return html`<a class="wordmark" href=${address} target="_blank" aria-label="qub: ${t('ownPage')}">qub ↗</a>`;
}

function when(subject: Subject, revealed: boolean): string {
  return subject.when?.(revealed) ?? t(revealed ? 'opened' : 'opens', { time: formatTime(subject.time) });
}

function waiting(frame: Frame, state: Showing): TemplateResult {
  const { time, extras } = state.subject;
  const [left, status] =
    state.name === 'countdown'
      ? [Math.max(0, Math.ceil(time - frame.clock.now() / 1000)), when(state.subject, false)]
      : [0, t(state.name === 'unlocking' && state.stalled ? 'stalled' : 'unlocking')];
  return html`${countdownView(left)}<p class="when">${status}</p>${stampView(frame, state.subject)}${extras?.()}`;
}

/** A qub or a draw, from its countdown to its reveal. */
export function cardView(frame: Frame, state: Showing): TemplateResult {
  const { label, title, chain } = state.subject;
  const view = state.name === 'countdown' ? undefined : state.view;
  const revealed = view !== undefined;
  const count = revealed ? frame.meta.views : frame.meta.watching;
  const kind = chainKind(chain);
  return html`<div class="card ${revealed ? 'shown' : ''} ${state.name} ${state.name === 'revealed' && state.live ? 'live' : ''}">
<p class="eyebrow"><span class="dot"></span>${label(revealed)}<span class="count">${count ? t(revealed ? 'views' : 'watching', { count }) : ''}</span></p>
<h1 dir="auto" class=${title ? '' : 'unseen'}>${title ?? label(revealed)}</h1>
${revealed ? html`<div class="opened"><p class="quiet">${frame.brief ? '\u00A0' : when(state.subject, true)}</p>${view()}${stampView(frame, state.subject)}</div>` : waiting(frame, state)}
<footer>${kind === 'quicknet' ? '' : html`<p class="notice">${t(`chain.${kind}`)}</p>`}<span class="links">${frame.links(frame)}</span></footer>
</div>`;
}
