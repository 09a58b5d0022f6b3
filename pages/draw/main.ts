import { render } from 'lit/html.js';
import type { RecordType, ScheduledDraw } from '../../src/client/draw-api.ts';
import { serverClock } from '../../src/client/server-clock.ts';
import { messageOf } from '../../src/errors.ts';
import { unixNow } from '../../src/time.ts';
import { element, pageConfig } from '../shared/page.ts';
import { committedView } from './committed.ts';
import { commit, type Draft, EMPTY_DRAFT, EMPTY_LIST, recordOf } from './draft.ts';
import './draw.css';
import { formView } from './form.ts';
import { listReader } from './reader.ts';
import type { Choices } from './reading.ts';

type Step =
  | { name: 'editing'; error: string }
  | { name: 'committing' }
  | { name: 'committed'; draw: ScheduledDraw; record: RecordType };

const EDITING: Step = { name: 'editing', error: '' };

const config = pageConfig();
const clock = serverClock(config.base);
let draft = EMPTY_DRAFT;
let list = EMPTY_LIST;
let version = 0;
let step: Step = EDITING;

const read = listReader((reading) => {
  list = { ...list, reading, busy: false };
  show();
});

function show(next: Step = step): void {
  step = next;
  const state = { config, draft, list, now: unixNow(clock), committing: step.name === 'committing' };
  const view =
    step.name === 'committed'
      ? committedView(config.origin, step.draw, step.record, () => show(EDITING))
      : formView({
          ...state,
          error: step.name === 'editing' ? step.error : '',
          edit,
          useSource,
          choose,
          submit,
        });
  render(view, element('main'));
}

/** A refusal is of the form as it was, so any change clears it. */
function changed(): void {
  show(step.name === 'editing' ? EDITING : step);
}

function edit(change: Partial<Draft>): void {
  draft = { ...draft, ...change };
  changed();
}

function useSource(source: string | File): void {
  // Mending a line keeps the answers given. Another list needs its own.
  const mended = typeof source === 'string' && typeof list.source === 'string' && isEdit(list.source, source);
  version++;
  list = mended ? { ...list, source } : { ...EMPTY_LIST, source };
  choose(list.choices);
}

/** Whether the first line, which the answers are about, still stands. */
function isEdit(before: string, after: string): boolean {
  return after.trim() !== '' && before.split('\n', 1)[0] === after.split('\n', 1)[0];
}

function choose(choices: Choices): void {
  const { source } = list;
  const file =
    typeof source !== 'string' ? source : source.trim() ? new File([source], 'Typed list') : undefined;
  list = { ...list, choices, busy: file !== undefined };
  read(file && { file, version, choices });
  changed();
}

async function submit(): Promise<void> {
  const record = recordOf(draft, list);
  const committing = commit(draft, list, unixNow(clock));
  show({ name: 'committing' });
  try {
    const draw = await committing;
    draft = { ...EMPTY_DRAFT, apiKey: draft.apiKey };
    useSource('');
    show({ name: 'committed', draw, record });
    element('h1').focus();
  } catch (error) {
    show({ name: 'editing', error: messageOf(error) });
  }
}

addEventListener(
  'dragover',
  (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
);
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  if (step.name === 'editing') useSource(file);
});
addEventListener('beforeunload', (event) => list.source && event.preventDefault());
show();
void clock.sync().then(() => show());
