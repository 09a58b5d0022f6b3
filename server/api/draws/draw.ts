import { type Chain, roundTime } from '../../../src/beacon/chain.ts';
import { knownChain } from '../../../src/beacon/known-chain.ts';
import { type Commitment, decodeCommitment } from '../../../src/draw/commitment.ts';
import type { Core } from '../../core/core.ts';
import type { Database } from '../../core/database/tables.ts';
import { noSuchItem } from '../../core/items/items.ts';
import { EntryList } from './list/entry-list.ts';
import { type PageReader, storedPages } from './list/pages.ts';
import { type DrawRow, drawTables } from './tables.ts';

/** A stored draw, opened for one request. */
export interface Draw {
  row: DrawRow;
  commitment: Commitment;
  chain: Chain;
  /** The Unix second of its round. */
  drawAt: number;
  pages: PageReader;
  list: EntryList;
}

type DrawnRow = DrawRow & { signature: Uint8Array };

/** One whose winners are stored. */
export type DrawnDraw = Draw & { row: DrawnRow };

export function openDraw<Row extends DrawRow>({ db, beacon }: Core, row: Row): Draw & { row: Row } {
  const commitment = decodeCommitment(row.commitment);
  const chain = knownChain(commitment.drand_chain_id, beacon.chains);
  const pages = storedPages(db, row.list_id);
  const list = new EntryList(pages, commitment.entry_count);
  return { row, commitment, chain, drawAt: roundTime(chain, commitment.drand_round), pages, list };
}

export function findRow(
  db: Database,
  which: { tx_id: string } | { draw_id: number } | { list_id: string },
): Promise<DrawRow | undefined> {
  return drawTables(db)
    .selectFrom('draws')
    .selectAll()
    .where((where) => where.and(which))
    .executeTakeFirst();
}

/** Goes through `items`, which refuses whatever may no longer be shown. Throws `NOT_FOUND`. */
export async function getDraw(core: Core, txId: string): Promise<Draw> {
  const { tx_id } = await core.items.get(txId);
  const row = await findRow(core.db, { tx_id });
  if (!row) throw noSuchItem();
  return openDraw(core, row);
}

/** The draw as it stands now. */
export async function reopen(core: Core, { row }: DrawnDraw): Promise<DrawnDraw> {
  return openDraw(core, {
    ...row,
    ...(await findRow(core.db, { tx_id: row.tx_id })),
    signature: row.signature,
  });
}

/** Whether the draw's winners are stored. False for any other `tx_id`. */
export async function isDrawComplete(db: Database, txId: string): Promise<boolean> {
  return Boolean((await findRow(db, { tx_id: txId }))?.signature);
}
