import { render } from 'lit/html.js';
import { serverClock } from '../../src/client/server-clock.ts';
import { unixNow } from '../../src/time.ts';
import { keyPanel } from '../author-key/panel.ts';
import { KeptDraft } from '../shared/kept-draft.ts';
import { element, pageConfig } from '../shared/page.ts';
import { Task } from '../shared/task.ts';
import { EMPTY_DRAFT, type PactDraft, signAndStage } from './draft.ts';
import { formView } from './form.ts';
import { problemsOf } from './problems.ts';
import './pact.css';
import { restoreDraft, saveDraft } from './stored-draft.ts';

const config = pageConfig();
const clock = serverClock(config.base);
const keys = keyPanel(show);
const task = new Task(show);
const kept = new KeptDraft('pact');
let draft = restoreDraft(kept);
/** Fields are marked only after a try at signing, and then until all of them are mended. */
let marking = false;

function show(): void {
  const problems = marking ? problemsOf(draft) : new Map<string, string>();
  marking = problems.size > 0;
  const keptNote = kept.note(() => edit({ ...EMPTY_DRAFT, apiKey: draft.apiKey }));
  render(
    formView({ config, draft, problems, keys, task, now: unixNow(clock), keptNote, edit, submit }),
    element('main'),
  );
}

function edit(change: Partial<PactDraft>): void {
  draft = { ...draft, ...change };
  saveDraft(kept, draft);
  show();
}

async function submit(): Promise<void> {
  // What is typed while the key unlocks has not been reviewed, and is not signed.
  const final = draft;
  const [faulty] = problemsOf(final).keys();
  if (faulty) {
    marking = true;
    show();
    return element(`#${faulty}`).focus();
  }
  await clock.sync();
  const { staging_id, email_sent } = await keys.withSigner((signer) => signAndStage(final, clock, signer));
  draft = EMPTY_DRAFT;
  kept.forget();
  const unsent = final.email.trim() && !email_sent;
  location.assign(`${config.base}/p/${staging_id}${unsent ? '?unsent' : ''}`);
}

addEventListener('beforeunload', (event) => kept.atRisk && event.preventDefault());
show();
void clock.sync().then(show);
