import { html, render } from 'lit/html.js';
import { serverClock } from '../../src/client/server-clock.ts';
import { messageOf } from '../../src/errors.ts';
import { unixNow } from '../../src/time.ts';
import { keyPanel } from '../author-key/panel.ts';
import { element, pageConfig } from '../shared/page.ts';
import { checkVerdictKey, followUpDraft } from './parent.ts';
import './compose.css';
import { type Draft, EMPTY_DRAFT, type Published, publish } from './draft.ts';
import { formView } from './form.ts';
import { sealedView } from './sealed.ts';

type Step =
  { name: 'writing'; error: string } | { name: 'sealing' } | { name: 'sealed'; published: Published };

const config = pageConfig();
const clock = serverClock(config.base);
const keys = keyPanel(() => show());
let draft = EMPTY_DRAFT;
let step: Step = { name: 'writing', error: '' };

function show(next: Step = step): void {
  step = next;
  const error = step.name === 'writing' ? step.error : '';
  const view =
    step.name === 'sealed'
      ? sealedView(config.origin, step.published, () => show({ name: 'writing', error: '' }))
      : formView({
          config,
          draft,
          keys,
          now: unixNow(clock),
          sealing: step.name === 'sealing',
          error,
          edit,
          submit,
        });
  render(view, element('main'));
}

function edit(change: Partial<Draft>): void {
  draft = { ...draft, ...change };
  // A refusal is of the draft as it was, so any change clears it.
  show(step.name === 'writing' ? { name: 'writing', error: '' } : step);
}

function sealAndUpload(final: Draft): Promise<Published> {
  if (!final.sign) return publish(final, config, clock);
  return keys.withSigner((signer) => {
    checkVerdictKey(final, signer);
    return publish(final, config, clock, signer);
  });
}

async function startFollowUp(): Promise<void> {
  render(html`<h1>Follow up</h1><p class="lede">Checking the earlier qub…</p>`, element('main'));
  try {
    await clock.sync();
    edit(await followUpDraft(new URL(location.href), config, clock));
  } catch (error) {
    const view = html`<h1>This cannot be followed up</h1>
      <p class="lede" role="alert">${messageOf(error)}</p>
      <a class="button" href="${config.base}/">Seal a new message</a>`;
    render(view, element('main'));
  }
}

async function submit(): Promise<void> {
  show({ name: 'sealing' });
  try {
    await clock.sync();
    const published = await sealAndUpload(draft);
    // What is sealed next follows nothing up, even after a reload.
    history.replaceState(null, '', location.pathname);
    draft = { ...EMPTY_DRAFT, apiKey: draft.apiKey };
    show({ name: 'sealed', published });
    element('h1').focus();
  } catch (error) {
    const kept = draft.text.trim() ? ' Your draft is still here.' : '';
    show({ name: 'writing', error: messageOf(error) + kept });
  }
}

addEventListener('beforeunload', (event) => draft.text.trim() && event.preventDefault());
if (new URLSearchParams(location.search).has('parent')) void startFollowUp();
else {
  show();
  void clock.sync().then(() => show());
}
// Fetched while the author writes: a module that fails to load later could only be retried by reloading.
void import('../../src/qub/seal.ts');
