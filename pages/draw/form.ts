import { html, type TemplateResult } from 'lit/html.js';
import type { RecordType } from '../../src/client/draw-api.ts';
import type { PageConfig } from '../../src/client/page-config.ts';
import { needsKey } from '../../src/client/rpc.ts';
import type { WinnerHandling } from '../../src/draw/commitment.ts';
import { MAX_WINNERS } from '../../src/draw/entry.ts';
import type { Choices } from '../../src/draw/list/choices.ts';
import { apiKeyField, chainNotice, onValue } from '../shared/fields.ts';
import { whenField } from '../shared/when.ts';
import { type Choice, choiceField } from './choice.ts';
import { type Draft, type List, recordOf } from './draft.ts';
import { excerptView } from './excerpt.ts';
import { questionFields } from './questions.ts';
import { listOf } from './reading.ts';
import { sourceField } from './source.ts';
import { summaryView } from './summary.ts';

export interface Form {
  config: PageConfig & { arweave?: boolean };
  draft: Draft;
  list: List;
  /** The server's time, in Unix seconds. */
  now: number;
  committing: boolean;
  error: string;
  /** Says where the draft is kept. */
  keptNote: TemplateResult | '';
  edit(change: Partial<Draft>): void;
  useSource(source: string | File): void;
  useRange(range: string | undefined): void;
  choose(choices: Choices): void;
  submit(): void;
}

const RECORDS: Choice<RecordType>[] = [
  ['public', 'Everyone', 'The list and the winners are public, and anyone can check the draw.'],
  [
    'entrantAccessible',
    'Each entrant',
    'The list is not shown. Whoever knows an entry can look up whether it won.',
  ],
  ['private', 'Only you', 'It takes your API key or account to see anything, so nobody else can check it.'],
];

const HANDLINGS: Choice<WinnerHandling>[] = [
  ['remove', 'Once for each entry', 'Someone with two entries could win twice.'],
  ['exclude', 'Once for each entrant', 'More entries give a better chance, but one prize at most.'],
  ['replace', 'Any number of times', 'A winning entry goes back in.'],
];

function finality({ arweave }: Form['config'], record: RecordType): TemplateResult {
  return html`<section class="panel">
    <h2>What cannot be undone</h2>
    <ul>
      <li>You cannot add or remove an entry, or change the time or the number of winners.</li>
      <li>The draw cannot be deleted or drawn again.</li>
      <li>${record === 'public' ? 'Every entry is public at once. You can erase the list after the draw, but not copies of it. Use ticket numbers where names should stay private.' : 'The server keeps the whole list, until you erase it after the draw.'}</li>
      ${arweave && record !== 'private' ? html`<li>The server also copies the draw’s commitment to Arweave, a public network, where it can never be removed. It holds the title and no entries.</li>` : ''}
    </ul>
  </section>`;
}

function settingsFields({ config, draft, list, now, edit }: Form): TemplateResult {
  const record = recordOf(draft, list);
  const entries = listOf(list.reading);
  const large = entries && needsKey(entries.json.size, entries.count);
  return html`<div class="naming">
      <div class="field">
        <label for="title">Title</label>
        <input id="title" dir="auto" autocomplete="off" required .value=${draft.title} @input=${onValue((title) => edit({ title }))}>
      </div>
      <div class="field">
        <label for="winners">Winners</label>
        <input id="winners" type="number" min="1" max=${MAX_WINNERS} required .value=${draft.winners} @input=${onValue((winners) => edit({ winners }))}>
      </div>
    </div>
    ${Number(draft.winners) > 1 ? choiceField('handling', 'How often someone can win', HANDLINGS, draft.handling, (handling) => edit({ handling })) : ''}
    ${whenField('Winners are picked', draft.when, now, (when) => edit({ when }))}
    ${choiceField('record', 'Who can see it', RECORDS, record, (chosen) => edit({ record: chosen }))}
    ${apiKeyField({ ...config, open: config.open && record !== 'private' && !large }, draft.apiKey, (apiKey) => edit({ apiKey }))}
    ${finality(config, record)}`;
}

export function formView(form: Form): TemplateResult {
  const { list, choose, committing } = form;
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    form.submit();
  };
  return html`<h1>Hold a draw</h1>
    <p class="lede">The entries are fixed first. A random number that does not exist yet then picks the winners.</p>
    <form class="columns" novalidate @submit=${onSubmit}>
      <div class="stack">
        ${sourceField(list, form.useSource, form.useRange)}
        ${questionFields(list, choose)}
        ${summaryView(list, recordOf(form.draft, list), choose)}
      </div>
      ${excerptView(list.reading)}
      <div class="stack">
        ${settingsFields(form)}
        ${chainNotice(form.config)}
        <p class="error" role="alert">${form.error}</p>
        <div><button class="primary" ?disabled=${committing}>${committing ? 'Committing…' : 'Commit the draw'}</button></div>
        ${form.keptNote}
      </div>
    </form>`;
}
