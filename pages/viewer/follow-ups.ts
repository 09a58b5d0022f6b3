import { html, type TemplateResult } from 'lit/html.js';
import type { LockedQub } from '../../src/qub/inspect.ts';
import { longTime } from '../shared/when.ts';
import { type FollowUpList, followUpList } from './follow-up-list.ts';
import { followUpView } from './follow-up-view.ts';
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
    ${busy ? html`<p class="quiet">Checking follow-ups…</p>` : ''}
    ${!busy && (next || error) ? html`<div><button type="button" @click=${more}>${error ? 'Try again' : 'Show more'}</button></div>` : ''}`;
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
      <h2 id="follow-ups">Follow-ups</h2>
      ${outcomeAt ? html`<p>The author expects the outcome to be known by ${longTime(outcomeAt)}.</p>` : ''}
      ${listView(viewer, list)}
      <div class="beside">
        <a class="button" href=${composeLink(viewer)}>Seal a reply</a>
        ${revealed ? html`<a href=${composeLink(viewer, '&verdict')}>Signed this? Give your verdict</a>` : ''}
      </div>
    </section>`;
  };
};
