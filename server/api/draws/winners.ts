// A completed draw's winners, as two more sections of its pages.
import { utf8 } from '../../../src/bytes.ts';
import type { DrawWinner, EntryProof } from '../../../src/client/draw-api.ts';
import { MAX_ENTRY_BYTES } from '../../../src/draw/entry.ts';
import type { Core } from '../../core/core.ts';
import type { Database } from '../../core/database/tables.ts';
import type { Draw, DrawnDraw } from './draw.ts';
import { int32s } from './list/layout.ts';
import { paginate, readInto, type Section, writePages } from './list/pages.ts';
import type { Selection, SelectOptions } from './tasks.ts';

const WINNERS_PER_PAGE = 200;
/** The room to make for one winner in an answer: the longest entry, its quotes and a comma. */
export const WINNER_BYTES = MAX_ENTRY_BYTES + 3;

/** `passedOver` is null where those picks were too many to keep. */
export type StoredWinner = [position: number, entry: string, passedOver: number[] | null];

/** A pick with all that proves it. */
export type Proven = EntryProof & Pick<DrawWinner, 'passed_over'>;

async function readJson<Value>({ pages }: Draw, section: Section, page: number): Promise<Value> {
  return JSON.parse(new TextDecoder().decode(await pages(section, page)));
}

/** Has a worker pick the draw's winners, or its replacements. */
export async function select(
  { workers }: Core,
  { row, list }: DrawnDraw,
  options?: SelectOptions,
): Promise<Selection> {
  return workers.run('draws', 'select', row.commitment, row.signature, await list.entrants(), options);
}

export async function storeWinners(db: Database, { row, list }: Draw, selection: Selection): Promise<void> {
  const { positions, entrants, passedOver } = selection;
  const winners = (await list.entriesAt(positions)).map((entry, i): StoredWinner => {
    const passed = passedOver.get(i);
    return [positions[i] ?? 0, entry, passed === undefined ? [] : passed];
  });
  const pages = Array.from({ length: Math.ceil(winners.length / WINNERS_PER_PAGE) }, (_, page) =>
    utf8(JSON.stringify(winners.slice(page * WINNERS_PER_PAGE, (page + 1) * WINNERS_PER_PAGE))),
  );
  await writePages(db, row.list_id, 'winners', pages.entries());
  await writePages(db, row.list_id, 'wins', paginate(new Uint8Array(entrants.buffer)).entries());
}

export async function readWinners(
  draw: Draw,
  offset = 0,
  limit = draw.commitment.winner_count,
): Promise<StoredWinner[]> {
  const end = Math.min(offset + limit, draw.commitment.winner_count);
  const winners: StoredWinner[] = [];
  for (let start = offset - (offset % WINNERS_PER_PAGE); start < end; start += WINNERS_PER_PAGE) {
    const page = await readJson<StoredWinner[]>(draw, 'winners', start / WINNERS_PER_PAGE);
    winners.push(...page.slice(Math.max(offset - start, 0), end - start));
  }
  return winners;
}

/** Proves a pick from the list. */
export async function prove(
  { list, commitment }: Draw,
  position: number,
  passedOver: number[] | null = [],
): Promise<Proven> {
  const proof = await list.proof(position);
  if (commitment.winner_handling !== 'exclude' || !passedOver) return proof;
  const passed_over: EntryProof[] = [];
  for (const pick of passedOver) passed_over.push(await list.proof(pick));
  return { ...proof, passed_over };
}

/** For the winner at `place`, counted from 0: from the list or, once that is erased, as it was kept. */
export function winnerProof(
  draw: Draw,
  place: number,
  [position, , passedOver]: StoredWinner,
): Promise<Proven> {
  return draw.row.entries_erased_at === null
    ? prove(draw, position, passedOver)
    : readJson(draw, 'proofs', place);
}

/** Which winners, counted from 0, are the entrant whose first position is `first`. */
export async function winsOf({ pages, commitment }: Draw, first: number): Promise<number[]> {
  const entrants = int32s(await readInto(pages, 'wins', 0, new Uint8Array(4 * commitment.winner_count)));
  const wins = [];
  for (let i = entrants.indexOf(first); i >= 0; i = entrants.indexOf(first, i + 1)) wins.push(i);
  return wins;
}
