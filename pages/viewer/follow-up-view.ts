import { html, type TemplateResult } from 'lit/html.js';
import { authorOf } from '../../src/qub/follow-up.ts';
import { shortFingerprint } from '../../src/qub/hashes.ts';
import type { OpenedQub } from '../../src/qub/reveal.ts';
import type { Verdict } from '../../src/qub/verdict.ts';
import { longTime } from '../shared/when.ts';
import { pageWords, sentence, t } from '../shared/words.ts';
import type { FollowUp } from './follow-up-check.ts';

const EXCERPT = /^.{0,280}/su;

export function readerTime(seconds: number): string {
  return longTime(seconds, pageWords().locale);
}

function signature(qub: OpenedQub): TemplateResult | string {
  const author = authorOf(qub);
  if (author) return sentence('followUp.signed', { key: html`<code>${shortFingerprint(author)}</code>` });
  return qub.signatures.length > 0
    ? html`<span class="error">${t('followUp.forged')}</span>`
    : t('followUp.unsigned');
}

function verdictView({ outcome, reflection, evidence_url }: Verdict): TemplateResult {
  return html`<p class="outcome">${t(`outcome.${outcome}`)}</p>
    ${reflection ? html`<p dir="auto">${reflection}</p>` : ''}
    ${evidence_url ? html`<p class="quiet">${sentence('followUp.evidence', { address: evidence_url })}</p>` : ''}`;
}

/** Plain text only, so that a stranger cannot dress a reply up as a verdict. */
function openedView({ content }: OpenedQub, byAuthor: boolean): TemplateResult {
  const heading = html`<h3>${t(`followUp.${byAuthor ? 'author' : 'other'}.${content.type}`)}</h3>`;
  if (content.type === 'verdict' && byAuthor) return html`${heading}${verdictView(content.verdict)}`;
  if (content.type !== 'text') return heading;
  const excerpt = EXCERPT.exec(content.text)?.[0] ?? '';
  return html`${heading}
    <blockquote dir="auto">${excerpt}${excerpt.length < content.text.length ? '…' : ''}</blockquote>`;
}

export function followUpView(base: string, followUp: FollowUp): TemplateResult {
  const link = html`<a href="${base}/c/${followUp.txId}">${t('followUp.open')}</a>`;
  switch (followUp.state) {
    case 'failed':
    case 'unrelated':
      return html`<li class="quiet">${t(`followUp.${followUp.state}`)}</li>`;
    case 'locked':
      return html`<li>
        <h3>${t('followUp.locked')}</h3>
        <p class="quiet">${sentence('followUp.locked.why', { time: readerTime(followUp.unlockAt) })} · ${link}</p>
      </li>`;
    default:
      return html`<li class=${followUp.state}>
        ${openedView(followUp.qub, followUp.state === 'author')}
        <p class="quiet">${signature(followUp.qub)} · ${sentence('followUp.opened', { time: readerTime(followUp.qub.unlockAt) })} · ${link}</p>
      </li>`;
  }
}
