// The part of timestamps that every frame carries. The rest loads only for an item that has one.
import { html, type TemplateResult } from 'lit/html.js';
import { loadLaterText } from '../i18n.ts';
import type { Frame, StampState, Subject } from '../state.ts';
import { t } from '../views/text.ts';

/** Never rejects. A stamp that cannot be fetched or checked proves nothing, and is offered again. */
export async function checkStamps(frame: Frame, subject: Subject): Promise<void> {
  const offered = frame.stamp === 'check' || frame.stamp === 'retry';
  if (!frame.meta.stamps || !subject.id || !offered || frame.confirming) return;
  frame.stamp = 'busy';
  frame.redraw();
  frame.stamp = await Promise.all([import('./check.ts'), loadLaterText()])
    .then(([{ datingOf }]) => datingOf(frame, subject, subject.id ?? ''))
    .catch((): StampState => 'retry');
  frame.redraw();
}

/** What the timestamp shows, or the button that checks it. It comes late, so it stands below the content. */
export function stampView(frame: Frame, subject: Subject): TemplateResult | '' {
  if (!frame.meta.stamps || !subject.id) return '';
  const stamp = frame.confirming ? 'busy' : frame.stamp;
  const [result, content] =
    typeof stamp === 'function'
      ? stamp()
      : [
          '',
          html`<button class="plain" @click=${() => checkStamps(frame, subject)}>${t(`stamp.${stamp}`)}</button>`,
        ];
  return html`<p class="stamp ${result}" aria-live="polite">${content}</p>`;
}
