import { html, type TemplateResult } from 'lit/html.js';
import { hasCode } from '../../src/errors.ts';
import { onValue } from '../shared/fields.ts';
import { element, pageConfig } from '../shared/page.ts';
import { post } from '../shared/send.ts';
import { failure, pageWords, sentence, t } from '../shared/words.ts';
import './notify.css';
import type { Section } from './viewer.ts';

type State = { is: 'asking'; error: TemplateResult | '' } | { is: 'sending' } | { is: 'subscribed' };

/** The form that asks for one mail at the reveal. Only a server that sends mail shows it. */
export const notifySection: Section = (viewer) => {
  const { txId, kind } = viewer.config;
  const offered = pageConfig().notify;
  const subject = kind === 'draw' ? 'draw' : 'qub';
  let state: State = { is: 'asking', error: '' };
  let email = '';

  function show(next: State): void {
    state = next;
    viewer.redraw();
  }

  async function subscribe(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    show({ is: 'sending' });
    const unlock_at = (await viewer.qub)?.sealed.unlock_at;
    try {
      await post(`qub/${txId}/notify`, { email, unlock_at, locale: pageWords().locale });
      show({ is: 'subscribed' });
    } catch (error) {
      const mistyped = hasCode(error, 'BAD_REQUEST');
      show({
        is: 'asking',
        error: mistyped
          ? sentence('notify.mistyped', { example: 'reader@example.org' })
          : failure('notify.failed', error),
      });
    }
    if (viewer.state === 'countdown') element('.notify :is(input, .notice)').focus();
  }

  const typed = onValue((value) => {
    email = value;
  });

  return () => {
    if (!offered || viewer.state !== 'countdown') return '';
    const isPrivate = kind === 'private';
    if (state.is === 'subscribed') {
      return html`<div class="notify"><p class="notice" tabindex="-1">${sentence(`notify.done.${subject}`, { email: html`<b>${email}</b>` })} ${isPrivate ? t('notify.done.private') : ''}</p></div>`;
    }
    return html`<form class="notify field" @submit=${subscribe}>
      <label for="notify-email">${t(`notify.${subject}`)}</label>
      <div class="beside">
        <input id="notify-email" type="email" dir="ltr" required maxlength="200" autocomplete="email" placeholder="you@example.org" aria-describedby="notify-terms" @input=${typed}>
        <button ?disabled=${state.is === 'sending'}>${t('notify.send')}</button>
      </div>
      <p class="error" role="alert">${state.is === 'asking' ? state.error : ''}</p>
      <p class="quiet" id="notify-terms">${t('notify.terms')} ${isPrivate ? t('notify.terms.private') : ''}</p>
    </form>`;
  };
};
