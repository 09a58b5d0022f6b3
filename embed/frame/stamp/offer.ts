// The part of timestamps that every frame carries. The rest loads only for an item that has one.
import { html, type TemplateResult } from 'lit/html.js';
import { loadLaterText } from '../i18n.ts';
import type { Frame, Subject } from '../state.ts';
import { t } from '../views/text.ts';

/** Never rejects. A stamp that cannot be fetched or checked proves nothing, and is offered again. */
export async function checkStamps(frame: Frame, subject: Subject): Promise<void> {
  if (!frame.meta.stamps || !subject.id || frame.stamp?.check || frame.stamp?.busy || frame.confirming)
    return;
  frame.stamp = { busy: true };
  frame.redraw();
  frame.stamp = await Promise.all([import('./check.ts'), loadLaterText()])
    .then(([{ datingOf }]) => datingOf(frame, subject, subject.id ?? ''))
    .catch(() => ({ busy: false }));
  frame.redraw();
}

/** What the timestamp shows, or the button that checks it. It comes late, so it stands below the content. */
export function stampView(frame: Frame, subject: Subject): TemplateResult | '' {
  if (!frame.meta.stamps || !subject.id) return '';
  const { busy = frame.confirming || undefined, check } = frame.stamp ?? {};
  const [result = '', text] = check?.() ?? [];
  const offer = busy ? 'stamp.busy' : busy === false ? 'stamp.retry' : 'stamp.check';
  return html`<p class="stamp ${result}" aria-live="polite">${text ?? html`<button @click=${() => checkStamps(frame, subject)}>${t(offer)}</button>`}</p>`;
}
