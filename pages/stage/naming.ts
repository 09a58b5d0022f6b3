// How much of a winner's entry an audience is shown.
import type { DrawRecord, DrawWinner } from '../../src/client/draw-api.ts';
import { entryNumber, nameOf } from '../../src/draw/result/result.ts';

export const NAMINGS = ['number', 'masked', 'full'] as const;
export type Naming = (typeof NAMINGS)[number];

const DOTS = '•••';

/** At most `count` characters, and never more than half. */
function start(text: string, count: number): string {
  const characters = [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  return characters.slice(0, Math.min(count, characters.length >> 1)).join('') + DOTS;
}

/** It gives away neither the length nor the domain, which may be one person's own. */
export function masked(entry: string): string {
  const at = entry.lastIndexOf('@');
  return at > 0 ? `${start(entry.slice(0, at), 2)}@${start(entry.slice(at + 1), 1)}` : start(entry, 2);
}

export function named(pick: DrawWinner, naming: Naming): string {
  if (naming === 'full') return nameOf(pick);
  return naming === 'masked' && pick.entry !== undefined ? masked(pick.entry) : entryNumber(pick);
}

/** Whether a record that was fetched with no key has all that `naming` shows. */
export function publicCanSee(record: DrawRecord | undefined, naming: Naming): boolean {
  return naming === 'number' ? record?.commitment !== undefined : record?.record_type === 'public';
}

/** Never more than the public sees, and never a whole address. */
export function safeNaming(record: DrawRecord | undefined): Naming {
  if (!publicCanSee(record, 'full')) return 'number';
  return record?.entry_type === 'email' ? 'masked' : 'full';
}
