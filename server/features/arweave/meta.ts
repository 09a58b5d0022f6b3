import type { Meta } from '../../../src/client/api.ts';
import type { Core } from '../../core/core.ts';
import type { Item } from '../../core/items/items.ts';
import { memo } from '../../core/memo.ts';
import { findMirror } from './tables.ts';

/** Says nothing of a mirror until it is confirmed: before that its id may change, and proves nothing. */
export function arweaveMeta({ db, clock }: Core): (item: Item) => Promise<Meta> {
  async function load(txId: string): Promise<Meta> {
    const mirror = await findMirror(db, txId);
    if (!mirror?.block_timestamp) return {};
    return { arweave_tx_id: mirror.arweave_tx_id, arweave_block_timestamp: mirror.block_timestamp };
  }
  const mirrored = memo(clock, load, {
    maxBytes: 16 * 1024 * 1024,
    bytesOf: () => 0,
    secondsFor: (meta) => (meta.arweave_tx_id ? Infinity : 30),
  });

  return async ({ tx_id, elsewhere, stored_at }) => {
    // This server never stored it: its time is its block's.
    if (elsewhere) return { stored_at: undefined, arweave_tx_id: tx_id, arweave_block_timestamp: stored_at };
    // The rest of `meta` is still of use while the database is down.
    return mirrored(tx_id).catch(() => ({}));
  };
}
