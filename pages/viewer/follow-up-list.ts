import type { TemplateResult } from 'lit/html.js';
import { request } from '../../src/client/request.ts';
import type { FollowUpPage } from '../../src/qub/follow-up.ts';
import type { LockedQub } from '../../src/qub/inspect.ts';
import { failure } from '../shared/words.ts';
import type { Checker, FollowUp } from './follow-up-check.ts';
import type { Viewer } from './viewer.ts';

interface State {
  /** Asked for apart, so that no number of strangers' uploads pushes them off the first page. */
  byAuthor: FollowUp[];
  others: FollowUp[];
  next?: string;
  busy: boolean;
  error: TemplateResult | '';
}

export interface FollowUpList {
  revealed: boolean;
  state: State;
  more(): Promise<void>;
}

/** Starts loading at once. The code that opens qubs is fetched only if there is a follow-up. */
export function followUpList(viewer: Viewer, parent: LockedQub, revealed: boolean): FollowUpList {
  const { base, txId } = viewer.config;
  const state: State = { byAuthor: [], others: [], busy: true, error: '' };
  let checker: Checker | undefined;

  async function page(query: { after?: string; signed_by?: string }): Promise<FollowUpPage> {
    const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
    // Someone who has just replied comes back expecting to see it.
    return (await request(`${base}/api/v1/qub/${txId}/follow-ups?${search}`, { cache: 'no-cache' })).json();
  }

  async function loadAuthors({ author, check }: Checker): Promise<void> {
    if (!author) return;
    state.byAuthor = [];
    let after: string | undefined;
    do {
      const { follow_ups, next } = await page({ signed_by: author, after });
      for (const { tx_id } of follow_ups) {
        const followUp = await check(tx_id);
        if (followUp.state === 'author') state.byAuthor.push(followUp);
        viewer.redraw();
      }
      after = next;
    } while (after);
  }

  async function loadPage(): Promise<void> {
    const { follow_ups, next } = await page({ after: state.next });
    if (follow_ups.length > 0 || next) {
      checker ??= await (await import('./follow-up-check.ts')).createChecker(viewer, parent, revealed);
      if (!state.next) await loadAuthors(checker);
      const checked: FollowUp[] = [];
      for (const { tx_id } of follow_ups) checked.push(await checker.check(tx_id));
      state.others.push(...checked);
    }
    state.next = next;
  }

  async function load(): Promise<void> {
    await loadPage().catch((error) => {
      state.error = failure('followUps.failed', error);
    });
    state.busy = false;
    viewer.redraw();
  }

  void load();
  return {
    revealed,
    state,
    more() {
      state.busy = true;
      state.error = '';
      viewer.redraw();
      return load();
    },
  };
}
