import { html, type TemplateResult } from 'lit/html.js';
import type { PageConfig } from '../../src/client/page-config.ts';
import type { KeyPanel } from '../author-key/panel.ts';
import { apiKeyField, chainNotice, onValue } from '../shared/fields.ts';
import type { Task } from '../shared/task.ts';
import { whenField } from '../shared/when.ts';
import { type PactDraft, pactOf } from './draft.ts';
import { type Problems, problemLine } from './problems.ts';
import { pactSheet } from './sheet.ts';
import { termsField } from './terms.ts';

export interface Form {
  config: PageConfig;
  draft: PactDraft;
  problems: Problems;
  /** The server's time, in Unix seconds. */
  now: number;
  keys: KeyPanel;
  task: Task;
  /** Says where the draft is kept. */
  keptNote: TemplateResult | '';
  edit(change: Partial<PactDraft>): void;
  submit(): Promise<void>;
}

function textField(
  { draft, problems, edit }: Form,
  name: 'title' | 'author' | 'party',
  label: string,
): TemplateResult {
  return html`<div class="field">
    <label for=${name}>${label}</label>
    <input id=${name} dir="auto" autocomplete="off" aria-required="true" aria-invalid=${problems.has(name)} aria-describedby="${name}-problem" .value=${draft[name]} @input=${onValue((value) => edit({ [name]: value }))}>
    ${problemLine(problems, name)}
  </div>`;
}

function emailField({ config, draft, problems, edit }: Form): TemplateResult {
  if (!config.notify) {
    return html`<p class="quiet">This server sends no mail. You get a link to pass on, and whoever has it can cosign.</p>`;
  }
  // Not `type="email"`: browsers differ from the server, and from each other, in what they take for an address.
  return html`<div class="field">
    <label for="email">Their email address <span class="quiet">(optional)</span></label>
    <input id="email" inputmode="email" autocomplete="off" autocapitalize="off" spellcheck="false" aria-invalid=${problems.has('email')} aria-describedby="email-problem" .value=${draft.email} @input=${onValue((email) => edit({ email }))}>
    ${problemLine(problems, 'email')}
    <p class="quiet">They are invited by mail, and only they can cosign. Without it, whoever has the link can.</p>
  </div>`;
}

function finality({ config }: Form): TemplateResult {
  return html`<section class="panel">
    <h2>Before you sign</h2>
    <ul>
      <li>The other party has 7 days to cosign, or until it opens if that is sooner. Until then, this server can read it.</li>
      <li>You can retract it until they cosign. Whoever saw it can still keep a copy with your signature.</li>
      <li>Once it opens, all of it is public for good, names and address included.</li>
      ${config.arweave ? html`<li>The server also copies the sealed pact to Arweave, a public network, where it can never be removed.</li>` : ''}
    </ul>
  </section>`;
}

export function formView(form: Form): TemplateResult {
  const { config, draft, problems, now, keys, task, edit, submit } = form;
  return html`<h1>Make a pact</h1>
    <p class="lede">You sign, the other party cosigns, and it stays sealed until the time you choose.</p>
    <div class="columns">
      <form class="stack" @submit=${task.on(submit)}>
        ${chainNotice(config)}
        ${textField(form, 'title', 'Title')}
        <label class="choice">
          <input type="checkbox" .checked=${draft.showTitle} @change=${() => edit({ showTitle: !draft.showTitle })}>
          <span>Show the title on the countdown <span class="quiet">It is then public once sealed.</span></span>
        </label>
        ${textField(form, 'author', 'Your name')}
        ${textField(form, 'party', 'The other party’s name')}
        ${emailField(form)}
        ${termsField(draft.terms, problems, (terms) => edit({ terms }))}
        <div class="field">
          <label for="notes">Notes <span class="quiet">(optional)</span></label>
          <textarea id="notes" rows="2" dir="auto" spellcheck="false" aria-invalid=${problems.has('notes')} aria-describedby="notes-problem" .value=${draft.notes} @input=${onValue((notes) => edit({ notes }))}></textarea>
          ${problemLine(problems, 'notes')}
        </div>
        ${whenField('Opens', draft.when, now, (when) => edit({ when }))}
        ${keys.view()}
        ${apiKeyField(config, draft.apiKey, (apiKey) => edit({ apiKey }))}
        ${finality(form)}
        ${task.status()}
        <div>${task.button(draft.email.trim() ? 'Sign and invite' : 'Sign and get a link', 'primary')}</div>
        ${form.keptNote}
      </form>
      ${pactSheet('Preview', pactOf(draft))}
    </div>`;
}
