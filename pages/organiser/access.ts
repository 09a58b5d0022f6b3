// How an organiser shows that a draw is theirs. A key that is typed stays in this page's memory.
import { html, type TemplateResult } from 'lit/html.js';
import { QubError } from '../../src/errors.ts';
import { findEntry } from '../mine/shelf.ts';
import { type Access, FollowedDraw, txId } from '../result/followed-draw.ts';
import { onValue, signedInAs } from '../shared/fields.ts';
import { pageConfig } from '../shared/page.ts';
import { Task } from '../shared/task.ts';

const { base, accounts } = pageConfig();

const KEY = /^qub_[!-~]+$/;
const UNAUTHORIZED = 401;

export function keptKey(): string | undefined {
  const entry = findEntry(txId);
  const key = entry?.kind === 'draw' ? entry.organiserKey : undefined;
  return key && KEY.test(key) ? key : undefined;
}

export function isRefusal(error: unknown): boolean {
  return (
    error instanceof QubError && (error.code === 'PRIVATE_DRAW' || error.details.status === UNAUTHORIZED)
  );
}

/** Undefined if the server does not take this caller for the organiser. */
async function openAs(access: Access): Promise<FollowedDraw | undefined> {
  const draw = await FollowedDraw.open(access).catch((error) =>
    isRefusal(error) ? undefined : Promise.reject(error),
  );
  return draw?.record.is_organiser ? draw : undefined;
}

/** By the key that /mine keeps, or else by the account. Undefined if a key has to be asked for. */
export async function openAsOrganiser(): Promise<FollowedDraw | undefined> {
  const apiKey = keptKey();
  const byKey = apiKey && (await openAs({ apiKey }));
  if (byKey) return byKey;
  return accounts && (await signedInAs(base)) ? openAs({ asAccount: true }) : undefined;
}

export function keyForm(redraw: () => void, use: (draw: FollowedDraw) => void): () => TemplateResult {
  const task = new Task(redraw);
  let apiKey = '';

  async function open(): Promise<void> {
    if (!KEY.test(apiKey))
      throw new QubError(
        'BAD_KEY',
        'That is not a key. One starts with qub_sk_ or qub_org_, and has no spaces.',
      );
    const draw = await openAs({ apiKey });
    if (!draw) throw new QubError('NOT_ORGANISER', 'That is not this draw’s key, or it has been disabled.');
    use(draw);
  }

  const onKey = onValue((typed) => {
    apiKey = typed.trim();
  });
  const orSignIn =
    accounts && html` If you made it while signed in, <a href="${base}/sign-in">sign in</a> to that account.`;
  // The field has no name, so that no form can put it in an address.
  return () => html`<form class="stack narrow" @submit=${task.on(open)}>
    <div class="field">
      <label for="api-key">API key or organiser key</label>
      <input id="api-key" type="password" autocomplete="off" required @input=${onKey}>
      <p class="quiet">The one that made this draw, or came with it. This page does not store it.${orSignIn}</p>
    </div>
    ${task.status()}
    <div>${task.button('Use this key', '')}</div>
  </form>`;
}
