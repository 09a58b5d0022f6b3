import { render } from 'lit/html.js';
import { serverClock } from '../../src/client/server-clock.ts';
import { messageOf } from '../../src/errors.ts';
import { unixNow } from '../../src/time.ts';
import { element, pageConfig } from '../shared/page.ts';
import './compose.css';
import { type Draft, EMPTY_DRAFT, type Published, publish } from './draft.ts';
import { formView } from './form.ts';
import { sealedView } from './sealed.ts';

type Step =
  { name: 'writing'; error: string } | { name: 'sealing' } | { name: 'sealed'; published: Published };

const config = pageConfig();
const clock = serverClock(config.base);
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
  show();
}

async function submit(): Promise<void> {
  show({ name: 'sealing' });
  try {
    await clock.sync();
    const published = await publish(draft, config, clock);
    draft = { ...EMPTY_DRAFT, apiKey: draft.apiKey };
    show({ name: 'sealed', published });
    element('h1').focus();
  } catch (error) {
    show({ name: 'writing', error: `${messageOf(error)} Your draft is still here.` });
  }
}

addEventListener('beforeunload', (event) => draft.text.trim() && event.preventDefault());
show();
void clock.sync().then(() => show());
// Fetched while the author writes: a module that fails to load later could only be retried by reloading.
void import('../../src/qub/seal.ts');
