import { html, nothing, render, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { element, pageConfig } from '../shared/page.ts';
import { turnstileToken } from '../shared/turnstile.ts';
import { exampleRequest, type MethodDescription } from './openrpc.ts';
import { referenceView } from './reference.ts';
import './rpc.css';

/** One method's request as it has been edited, and what came of sending it. */
interface Trial {
  method: MethodDescription;
  request: string;
  sending: boolean;
  status: string;
  response: string;
}

const { base, origin } = pageConfig();
let trials: Trial[] = [];
let problem = '';
/** In memory only, so that it goes when the page does. */
let key = '';

function post(body: string, token?: string): Promise<Response> {
  const headers = new Headers({ 'Content-Type': 'application/json' });
  if (key.trim()) headers.set('Authorization', `Bearer ${key.trim()}`);
  if (token) headers.set('X-Turnstile-Token', token);
  return fetch(`${base}/rpc`, { method: 'POST', headers, body });
}

async function outcomeOf(request: string, token?: string): Promise<Pick<Trial, 'status' | 'response'>> {
  try {
    const response = await post(request, token);
    if (response.status === 204)
      return { status: 'Sent. A call without an id gets no answer.', response: '' };
    const answer = await response.json();
    if (answer.error?.data?.[0] === 'TURNSTILE_FAILED' && token === undefined)
      return await outcomeOf(request, (await turnstileToken()) ?? '');
    const status = answer.error?.message
      ? `Error ${answer.error.code}: ${answer.error.message}`
      : 'Answered.';
    return { status, response: JSON.stringify(answer, null, 2) };
  } catch (error) {
    return { status: `The call got no answer (${messageOf(error)}).`, response: '' };
  }
}

async function send(event: Event, trial: Trial): Promise<void> {
  event.preventDefault();
  if (trial.sending) return;
  Object.assign(trial, { sending: true, status: 'Waiting for the answer…', response: '' });
  show();
  Object.assign(trial, await outcomeOf(trial.request), { sending: false });
  show();
}

function edit({ target }: Event, trial: Trial): void {
  if (target instanceof HTMLInputElement) key = target.value;
  if (target instanceof HTMLTextAreaElement) trial.request = target.value;
  show();
}

function trialView(trial: Trial): TemplateResult {
  return html`<form class="stack" @submit=${(event: Event) => send(event, trial)} @input=${(event: Event) => edit(event, trial)}>
    <div class="field">
      <label for="key">API key <span class="quiet">(not saved)</span></label>
      <input id="key" type="password" autocomplete="off" placeholder="qub_sk_…" .value=${key}>
    </div>
    <div class="field">
      <label for="request">Request <span class="quiet">(a real call to this server)</span></label>
      <textarea id="request" rows="14" spellcheck="false" .value=${trial.request}></textarea>
    </div>
    <div class="beside"><button class="primary">Send</button><p role="status">${trial.status}</p></div>
    ${trial.response ? html`<pre class="panel" tabindex="0" role="region" aria-label="Response">${trial.response}</pre>` : nothing}
  </form>`;
}

function show(): void {
  const current = trials.find(({ method }) => `#${method.name}` === location.hash) ?? trials[0];
  const links = trials.map(
    ({ method: { name } }) =>
      html`<a class="button small" href="#${name}" aria-current=${name === current?.method.name}>${name}</a>`,
  );
  render(
    html`<h1>JSON-RPC API</h1>
      <p class="lede">
        Seal messages, hold draws and get random values from any language. Post JSON-RPC 2.0 to
        <code>${origin}/rpc</code>, with a key as a Bearer header or as <code>apiKey</code>.
        <code>rpc.discover</code> gives all of this as an OpenRPC document.
        There is also an <a href="${base}/api/docs">HTTP API</a>.
      </p>
      <p class="error" role="alert">${problem}</p>
      <nav class="chips" aria-label="Methods">${links}</nav>
      ${current ? html`<div class="columns">${referenceView(current.method)}${trialView(current)}</div>` : nothing}`,
    element('main'),
  );
}

async function discover(): Promise<MethodDescription[]> {
  const response = await post(JSON.stringify({ jsonrpc: '2.0', method: 'rpc.discover', id: 1 }));
  const { result, error } = await response.json();
  if (!result) throw new Error(error.message ?? error);
  return result.methods;
}

async function start(): Promise<void> {
  try {
    const unsent = { sending: false, status: '', response: '' };
    trials = (await discover()).map((method) => ({ method, request: exampleRequest(method), ...unsent }));
  } catch (error) {
    problem = `The methods could not be loaded (${messageOf(error)}). Reload to try again.`;
  }
  show();
}

addEventListener('hashchange', show);
void start();
