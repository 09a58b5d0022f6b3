import { html, type TemplateResult } from 'lit/html.js';
import { request } from '../../../src/client/request.ts';
import { reactions as english } from '../../../src/locales/en/reactions.ts';
import { formatNumber, translator } from '../i18n.ts';
import { itemUrl } from '../served/meta.ts';
import type { Frame, View } from '../state.ts';
import { withStorage } from '../storage.ts';
import { adoptStyle } from '../views/style.ts';
import style from './reactions.css?inline';

type Reaction = 'called_it' | 'wrong';

const t = translator(english);
adoptStyle(style);

/** Lets a reader say, once, whether a prediction was right. */
export function reactionsView(frame: Frame): View {
  const memory = `qub-reaction:${frame.config.txId}`;
  let chosen = withStorage((storage) => storage.getItem(memory));
  let failed = false;

  async function react(reaction: Reaction): Promise<void> {
    if (chosen) return;
    [chosen, failed] = [reaction, false];
    frame.redraw();
    try {
      const init = {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ reaction }),
      };
      frame.meta.reactions = await (await request(`${itemUrl(frame)}/react`, init)).json();
      withStorage((storage) => storage.setItem(memory, reaction));
    } catch {
      [chosen, failed] = [undefined, true];
    }
    frame.redraw();
  }

  // aria-disabled, as `disabled` would throw a keyboard user's focus out of the frame.
  const button = (reaction: Reaction): TemplateResult =>
    html`<button aria-pressed=${chosen === reaction} aria-disabled=${Boolean(chosen)} @click=${() => react(reaction)}>${t(`react.${reaction}`)} <b>${formatNumber(frame.meta.reactions?.[reaction] ?? 0)}</b></button>`;

  return () =>
    html`<div class="reactions" role="group" aria-label=${t('react')}>${button('called_it')}${button('wrong')}${failed ? html`<span class="bad" role="alert">${t('react.failed')}</span>` : ''}</div>`;
}
