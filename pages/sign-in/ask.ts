import { html, render } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { deviceId } from '../shared/device.ts';
import { onValue } from '../shared/fields.ts';
import { element } from '../shared/page.ts';
import { post } from '../shared/send.ts';

let email = '';

function showSent(): void {
  const view = html`<h1 tabindex="-1">Check your mail</h1>
    <p class="lede">If <strong>${email}</strong> may sign in here, a link is on its way. Open it in this browser within 15 minutes.</p>
    <button @click=${() => askForLink()}>Ask again</button>`;
  render(view, element('main'));
  element('h1').focus();
}

async function send(event: SubmitEvent): Promise<void> {
  event.preventDefault();
  askForLink({ sending: true });
  try {
    await post('auth/magic-link', { email, device_id: deviceId(), locale: navigator.language });
    showSent();
  } catch (error) {
    askForLink({ error: messageOf(error) });
  }
}

export function askForLink({ sending = false, error = '' } = {}): void {
  const onInput = onValue((value) => {
    email = value;
  });
  const view = html`<h1>Sign in</h1>
    <p class="lede">There is no password: we mail you a link. Once signed in, you can seal without an API key and find your qubs in one place.</p>
    <form class="stack narrow" @submit=${send}>
      <div class="field">
        <label for="email">Email address</label>
        <input id="email" type="email" autocomplete="email" maxlength="200" required .value=${email} @input=${onInput}>
      </div>
      <p class="error" role="alert">${error}</p>
      <div><button class="primary" ?disabled=${sending}>Mail me a link</button></div>
    </form>`;
  render(view, element('main'));
}
