import { html, type TemplateResult } from 'lit/html.js';
import type { LockedQub } from '../../src/qub/inspect.ts';
import { sentence, t } from '../shared/words.ts';
import { type FollowUpList, followUpList } from './follow-up-list.ts';
import { followUpView, readerTime } from './follow-up-view.ts';
import './follow-ups.css';
import type { Section, Viewer } from './viewer.ts';

function composeLink({ config, key }: Viewer, query = ''): string {
  return `${config.base}/?parent=${config.txId}${query}${key ? `#${key}` : ''}`;
}

function listView({ config }: Viewer, { state, more }: FollowUpList): TemplateResult {
  const { byAuthor, others, next, busy, error } = state;
  const shown = [...byAuthor, ...others.filter(({ txId }) => !byAuthor.some((own) => own.txId === txId))];
  return html`${shown.length > 0 ? html`<ul>${shown.map((followUp) => followUpView(config.base, followUp))}</ul>` : ''}
    <p class="error" role="alert">${error}</p>
    ${busy ? html`<p class="quiet">${t('followUps.checking')}</p>` : ''}
    ${!busy && (next || error) ? html`<div><button type="button" @click=${more}>${t(error ? 'followUps.retry' : 'followUps.more')}</button></div>` : ''}`;
}

export const followUps: Section = (viewer) => {
  let parent: LockedQub | undefined;
  let list: FollowUpList | undefined;
  void viewer.qub.then((qub) => {
    parent = qub;
    viewer.redraw();
  });

  return () => {
    if (!parent) return '';
    // Who the author is comes out only at the reveal, so the list is made afresh then.
    const revealed = viewer.state === 'revealed';
    if (list?.revealed !== revealed) list = followUpList(viewer, parent, revealed);
    const { outcome_at: outcomeAt } = parent.sealed;
    return html`<section class="follow-ups stack" aria-labelledby="follow-ups">
      <h2 id="follow-ups">${t('followUps')}</h2>
      ${outcomeAt ? html`<p>${sentence('followUps.outcomeAt', { time: readerTime(outcomeAt) })}</p>` : ''}
      ${listView(viewer, list)}
      <div class="beside">
        <a class="button" href=${composeLink(viewer)}>${t('followUps.reply')}</a>
        ${revealed ? html`<a href=${composeLink(viewer, '&verdict')}>${t('followUps.giveVerdict')}</a>` : ''}
      </div>
    </section>`;
  };
};
