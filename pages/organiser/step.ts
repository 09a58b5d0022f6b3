// The two steps that cannot be taken back. Each is a dialog that says so first.
import { html, render, type TemplateResult } from 'lit/html.js';
import { type Client, createClient } from '../../src/client/client.ts';
import { MAX_REASON_LENGTH } from '../../src/draw/places.ts';
import type { WinnersPlace } from '../../src/draw/result/result.ts';
import { nameOf } from '../../src/draw/result/result.ts';
import { BEFORE_ERASING, BEFORE_REPLACING } from '../../src/draw/result/warnings.ts';
import { QubError } from '../../src/errors.ts';
import { type FollowedDraw, txId } from '../result/followed-draw.ts';
import { onValue } from '../shared/fields.ts';
import { pageConfig } from '../shared/page.ts';
import { Task } from '../shared/task.ts';

interface Step {
  question: TemplateResult;
  warnings: string[];
  field?: TemplateResult;
  action: string;
  take(client: Client): Promise<unknown>;
}

/** Says whether the step was taken, once the dialog has closed and the server has answered. */
async function confirmStep(
  { access }: FollowedDraw,
  { question, warnings, field, action, take }: Step,
): Promise<boolean> {
  const client = createClient({ server: pageConfig().base, apiKey: access.apiKey });
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const task = new Task(show);
  let taken = Promise.resolve(false);

  async function submit(): Promise<void> {
    const answer = take(client);
    taken = answer.then(
      () => true,
      () => false,
    );
    await answer;
    dialog.close();
  }

  function show(): void {
    // Cancel comes first, so that it has the focus where there is no field.
    const form = html`<form class="stack" @submit=${task.on(submit)}>
      <h2 id="question">${question}</h2>
      <ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>
      ${field}${task.status()}
      <div class="beside">${task.button('Cancel', '', async () => dialog.close())}${task.button(action, 'primary')}</div>
    </form>`;
    render(form, dialog);
  }

  dialog.setAttribute('aria-labelledby', 'question');
  show();
  dialog.showModal();
  await new Promise((closed) => dialog.addEventListener('close', closed));
  dialog.remove();
  return taken;
}

export function replaceWinner(draw: FollowedDraw, { rank, holder }: WinnersPlace): Promise<boolean> {
  let reason = '';
  const onReason = onValue((typed) => {
    reason = typed.trim();
  });
  return confirmStep(draw, {
    question: html`Replace winner ${rank}? <bdi>${nameOf(holder)}</bdi>`,
    warnings: BEFORE_REPLACING,
    field: html`<div class="field">
      <label for="reason">Reason <span class="quiet">up to ${MAX_REASON_LENGTH} characters</span></label>
      <input id="reason" dir="auto" autocomplete="off" placeholder="No answer in 14 days" @input=${onReason}>
    </div>`,
    action: 'Replace this winner',
    async take(client) {
      if (!reason) throw new QubError('INCOMPLETE', 'Give a reason.');
      await client.replaceWinner({ txId, rank, reason, replacing: holder.position });
    },
  });
}

export function eraseList(draw: FollowedDraw): Promise<boolean> {
  return confirmStep(draw, {
    question: html`Erase the list of entries?`,
    warnings: BEFORE_ERASING,
    action: 'Erase it for good',
    take: (client) => client.eraseEntries(txId),
  });
}
