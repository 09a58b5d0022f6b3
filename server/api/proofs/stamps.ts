// Kept stamps are served whether or not this server still asks for new ones.
import { toBase64, toHex } from '../../../src/bytes.ts';
import type { Meta } from '../../../src/client/api.ts';
import { MAX_STAMPS, type Stamp } from '../../../src/client/proof-api.ts';
import { HASH_BYTES } from '../../../src/merkle.ts';
import type { Core } from '../../core/core.ts';
import { countRows, type Database, ownTables } from '../../core/database/tables.ts';
import type { Item } from '../../core/items/items.ts';
import { memo } from '../../core/memo.ts';

export type StampTables = {
  /** An authority's whole answer for one batch, under its SHA-256. */
  stamp_tokens: { token_id: string; size: number; response: Uint8Array };
  /** `path` is the hashes end to end, from the leaf up. */
  stamps: { tx_id: string; authority: string; token_id: string; position: number; path: Uint8Array };
};

const stampTables = ownTables<StampTables>();

export async function stampsOf(db: Database, txId: string): Promise<Stamp[]> {
  const rows = await stampTables(db)
    .selectFrom('stamps')
    .innerJoin('stamp_tokens', 'stamp_tokens.token_id', 'stamps.token_id')
    .select(['position', 'size', 'path', 'response'])
    .where('tx_id', '=', txId)
    .orderBy('authority')
    .limit(MAX_STAMPS)
    .execute();
  return rows.map(({ position, size, path, response }) => ({
    index: position,
    size,
    path: Array.from({ length: path.length / HASH_BYTES }, (_, i) =>
      toHex(path.subarray(i * HASH_BYTES, (i + 1) * HASH_BYTES)),
    ),
    response: toBase64(response),
  }));
}

/** Tells a frame whether there is a stamp to fetch. Where the bytes are hidden, so are their stamps. */
export function stampMeta({ db, clock }: Core): (item: Item) => Promise<Meta> {
  async function load(txId: string): Promise<Meta> {
    const stamps = await countRows(stampTables(db).selectFrom('stamps').where('tx_id', '=', txId));
    return stamps > 0 ? { stamps } : {};
  }
  const counted = memo(clock, load, {
    maxBytes: 8 * 1024 * 1024,
    bytesOf: () => 0,
    secondsFor: ({ stamps }) => (stamps ? 60 : 2),
  });
  // The rest of `meta` is still of use while the database is down.
  return async ({ tx_id, bytes }) => (bytes ? counted(tx_id).catch(() => ({})) : {});
}
