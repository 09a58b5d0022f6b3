import type { SelectQueryBuilder } from 'kysely';
import { MAX_REPLACEMENTS } from '../../../src/draw/places.ts';
import { QubError } from '../../../src/errors.ts';
import { unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import type { Database, Tables } from '../../core/database/tables.ts';
import { rpcError } from '../rpc/errors.ts';
import { type Draw, type DrawnDraw, reopen } from './draw.ts';
import { entriesErased } from './list/pages.ts';
import { type DrawTables, drawTables, type ReplacementRow } from './tables.ts';
import { type Proven, prove, readWinners, select } from './winners.ts';

/** A record carries all of its replacements at once, so they share one allowance. */
const PASSED_OVER = { inARow: 2000, inAll: 2000 };

/** The room to make for one in an answer, with its reason and its proof. */
export const REPLACEMENT_BYTES = 3000;

export type StoredReplacement = Omit<ReplacementRow, 'tx_id' | 'number' | 'entry' | 'proof'> & {
  entry: string;
};

export interface Replacing {
  rank: number;
  reason: string;
  /** The position of the winner whom the caller means to pass over. */
  replacing?: number;
}

/** Those that `row` counts, oldest first. */
function rowsOf(
  db: Database,
  { row }: Draw,
): SelectQueryBuilder<Tables & DrawTables, 'draw_replacements', object> {
  return drawTables(db)
    .selectFrom('draw_replacements')
    .where('tx_id', '=', row.tx_id)
    .where('number', '<=', row.replacement_count)
    .orderBy('number');
}

export async function readReplacements(db: Database, draw: Draw): Promise<StoredReplacement[]> {
  if (draw.row.replacement_count === 0) return [];
  const rows = await rowsOf(db, draw)
    .select(['rank', 'reason', 'replaced_at', 'position', 'entry', 'entrant'])
    .execute();
  return rows.map((row) => ({ ...row, entry: Buffer.from(row.entry).toString() }));
}

export async function replacementProofs(db: Database, draw: Draw): Promise<Proven[]> {
  if (draw.row.replacement_count === 0) return [];
  return (await rowsOf(db, draw).select('proof').execute()).map(({ proof }) => JSON.parse(proof));
}

async function checkAllowed(db: Database, draw: Draw, { rank, replacing }: Replacing): Promise<void> {
  const { winner_start: first, winner_count } = draw.commitment;
  const last = first + winner_count - 1;
  if (rank < first || rank > last)
    throw rpcError('OUT_OF_RANGE', `This draw’s ranks are ${first} to ${last}.`, ['rank', first, last]);
  if (draw.row.entries_erased_at !== null) throw entriesErased();
  if (draw.row.replacement_count >= MAX_REPLACEMENTS)
    throw rpcError('RESULT_TOO_LARGE', `A draw may have ${MAX_REPLACEMENTS} replacements.`, [
      MAX_REPLACEMENTS + 1,
      MAX_REPLACEMENTS,
    ]);
  if (replacing === undefined) return;
  const latest = (await readReplacements(db, draw)).findLast((earlier) => earlier.rank === rank);
  const holder = latest?.position ?? (await readWinners(draw, rank - first, 1))[0]?.[0];
  if (holder === replacing) return;
  const message = `The entry at position ${replacing} does not hold rank ${rank}. It may have been replaced already.`;
  throw new QubError('NOT_THE_HOLDER', message, { kind: 'conflict' });
}

async function nextPick(core: Core, draw: DrawnDraw): Promise<{ proof: Proven; entrant: number }> {
  const { row, commitment } = draw;
  const earlier = row.replacement_count;
  const { positions, entrants, passedOver } = await select(core, draw, {
    replacements: earlier + 1,
    passedOver: PASSED_OVER,
  });
  const [position, entrant] = [positions[earlier], entrants[earlier]];
  if (position !== undefined && entrant !== undefined)
    return { proof: await prove(draw, position, passedOver.get(earlier)), entrant };
  const picked = commitment.winner_count + earlier;
  const what = commitment.winner_handling === 'exclude' ? 'entrant' : 'entry';
  throw rpcError('TOO_FEW_VALUES', `Every ${what} has been picked, so nobody is left.`, [picked + 1, picked]);
}

/** False if the draw has changed since it was read. The update holds its row, so changes take turns. */
function store(db: Database, replacement: ReplacementRow): Promise<boolean> {
  return db.transaction().execute(async (trx) => {
    const { numUpdatedRows } = await drawTables(trx)
      .updateTable('draws')
      .set({ replacement_count: replacement.number })
      .where('tx_id', '=', replacement.tx_id)
      .where('replacement_count', '=', replacement.number - 1)
      .where('entries_erased_at', 'is', null)
      .executeTakeFirst();
    if (numUpdatedRows > 0)
      await drawTables(trx).insertInto('draw_replacements').values(replacement).execute();
    return numUpdatedRows > 0;
  });
}

/** Gives a rank to the draw's next pick. Of calls at once, on any servers, each takes a pick of its own. */
export async function replaceWinner(
  core: Core,
  drawn: DrawnDraw,
  asked: Replacing,
): Promise<StoredReplacement & { number: number }> {
  for (let draw = drawn; ; draw = await reopen(core, draw)) {
    await checkAllowed(core.db, draw, asked);
    const { proof, entrant } = await nextPick(core, draw);
    const { position, entry } = proof;
    const { tx_id, replacement_count } = draw.row;
    const said = { rank: asked.rank, reason: asked.reason, replaced_at: unixNow(core.clock) };
    const made = { ...said, number: replacement_count + 1, position, entrant };
    if (await store(core.db, { ...made, tx_id, entry: Buffer.from(entry), proof: JSON.stringify(proof) }))
      return { ...made, entry };
  }
}
