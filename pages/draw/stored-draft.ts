import { RECORD_TYPES } from '../../src/client/draw-api.ts';
import { WINNER_HANDLINGS } from '../../src/draw/commitment.ts';
import type { KeptDraft } from '../shared/kept-draft.ts';
import { choiceIn, fieldsOf, textIn, wholeIn } from '../shared/stored.ts';
import { whenIn } from '../shared/when.ts';
import { type Draft, EMPTY_DRAFT, EMPTY_LIST, type List } from './draft.ts';

/** Leaves out the API key, and a file, which may be far larger than a browser will store. */
export function saveDraft(
  kept: KeptDraft,
  { title, winners, when, record, handling }: Draft,
  { source, choices }: List,
): void {
  const typed = typeof source === 'string' && source.trim() ? { entries: source, choices } : undefined;
  if (title.trim() || typed) kept.save({ title, winners, when, record, handling, ...typed });
  else kept.forget();
}

export function restoreDraft({ fields }: KeptDraft): Omit<Draft, 'apiKey'> {
  return {
    title: textIn(fields.title) ?? '',
    winners: textIn(fields.winners) ?? EMPTY_DRAFT.winners,
    when: whenIn(fields.when) ?? EMPTY_DRAFT.when,
    record: choiceIn(RECORD_TYPES, fields.record),
    handling: choiceIn(WINNER_HANDLINGS, fields.handling) ?? EMPTY_DRAFT.handling,
  };
}

export function restoreList({ fields }: KeptDraft): List {
  const { separator, header, column, chances, duplicates } = fieldsOf(fields.choices);
  return {
    ...EMPTY_LIST,
    source: textIn(fields.entries) ?? '',
    choices: {
      separator: textIn(separator),
      header: wholeIn(header),
      column: textIn(column),
      chances: textIn(chances),
      duplicates: choiceIn(['keep', 'drop'] as const, duplicates),
    },
  };
}
