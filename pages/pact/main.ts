import { render } from 'lit/html.js';
import { serverClock } from '../../src/client/server-clock.ts';
import { unixNow } from '../../src/time.ts';
import { keyPanel } from '../author-key/panel.ts';
import { element, pageConfig } from '../shared/page.ts';
import { Task } from '../shared/task.ts';
import { checkTerms, EMPTY_DRAFT, type PactDraft, signAndStage } from './draft.ts';
import { formView } from './form.ts';
import './pact.css';

const config = pageConfig<{ mail: boolean }>();
const clock = serverClock(config.base);
const keys = keyPanel(show);
const task = new Task(show);
let draft = EMPTY_DRAFT;

function show(): void {
  render(formView({ config, draft, keys, task, now: unixNow(clock), edit, submit }), element('main'));
}

function edit(change: Partial<PactDraft>): void {
  draft = { ...draft, ...change };
  show();
}

async function submit(): Promise<void> {
  // What is typed while the key unlocks has not been reviewed, and is not signed.
  const final = draft;
  checkTerms(final);
  await clock.sync();
  const { staging_id, email_sent } = await keys.withSigner((signer) => signAndStage(final, clock, signer));
  draft = EMPTY_DRAFT;
  const unsent = final.email.trim() && !email_sent;
  location.assign(`${config.base}/p/${staging_id}${unsent ? '?unsent' : ''}`);
}

addEventListener('beforeunload', (event) => draft !== EMPTY_DRAFT && event.preventDefault());
show();
void clock.sync().then(show);
