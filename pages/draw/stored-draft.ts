import { RECORD_TYPES } from '../../src/client/draw-api.ts';
import { WINNER_HANDLINGS } from '../../src/draw/commitment.ts';
import { QUOTE_MEANINGS } from '../../src/draw/list/choices.ts';
import type { KeptDraft } from '../shared/kept-draft.ts';
import { choiceIn, fieldsOf, textIn, wholeIn } from '../shared/stored.ts';
import { whenIn } from '../shared/when.ts';
import { type Draft, EMPTY_DRAFT, EMPTY_LIST, type List } from './draft.ts';

/** Leaves out the API key, and a file, which may be far larger than a browser will store. */
export function saveDraft(
  kept: KeptDraft,
  { title, winners, when, record, handling }: Draft,
  { source, range, choices }: List,
): void {
  const typed = typeof source === 'string' && source.trim() ? { entries: source, choices } : undefined;
  if (title.trim() || typed || range?.trim())
    kept.save({ title, winners, when, record, handling, range, ...typed });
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

/** A draft may hold its one column as text, and not as a list. */
const textsIn = (value: unknown): string[] => [value].flat().flatMap((each) => textIn(each) ?? []);

export function restoreList({ fields }: KeptDraft): List {
  const { separator, quotes, section, header, column, chances, where, duplicates } = fieldsOf(fields.choices);
  return {
    ...EMPTY_LIST,
    source: textIn(fields.entries) ?? '',
    range: textIn(fields.range),
    choices: {
      separator: textIn(separator),
      quotes: choiceIn(QUOTE_MEANINGS, quotes),
      section: textIn(section),
      header: wholeIn(header),
      column: textsIn(column),
      where: textsIn(where),
      chances: textIn(chances),
      duplicates: choiceIn(['keep', 'drop'] as const, duplicates),
    },
  };
}
