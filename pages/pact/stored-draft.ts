import type { KeptDraft } from '../shared/kept-draft.ts';
import { fieldsOf, textIn } from '../shared/stored.ts';
import { whenIn } from '../shared/when.ts';
import { EMPTY_DRAFT, type PactDraft } from './draft.ts';

/** Leaves out the API key. */
export function saveDraft(
  kept: KeptDraft,
  { title, showTitle, author, party, email, terms, notes, when }: PactDraft,
): void {
  const typed = [title, author, party, email, notes, ...terms.flatMap(({ key, value }) => [key, value])];
  if (typed.join('').trim()) kept.save({ title, showTitle, author, party, email, terms, notes, when });
  else kept.forget();
}

export function restoreDraft({ fields }: KeptDraft): PactDraft {
  const text = (value: unknown): string => textIn(value) ?? '';
  const terms = Array.isArray(fields.terms) ? fields.terms.map(fieldsOf) : [];
  return {
    title: text(fields.title),
    showTitle: fields.showTitle === true,
    author: text(fields.author),
    party: text(fields.party),
    email: text(fields.email),
    terms:
      terms.length > 0
        ? terms.map(({ key, value }) => ({ key: text(key), value: text(value) }))
        : EMPTY_DRAFT.terms,
    notes: text(fields.notes),
    when: whenIn(fields.when) ?? EMPTY_DRAFT.when,
    apiKey: '',
  };
}
