import { setTimeout as delay } from 'node:timers/promises';
import { knownChain } from '../../../src/beacon/known-chain.ts';
import { toHex } from '../../../src/bytes.ts';
import type { FrameConfig } from '../../../src/client/page-config.ts';
import type { Core } from '../../core/core.ts';
import type { Item } from '../../core/items/items.ts';
import { memo } from '../../core/memo.ts';
import { qubBytes } from './stored.ts';

export type Opening = Required<Pick<FrameConfig, 'signature' | 'fileKey'>>;

/** Past this, a reader is better off opening it unaided. */
const PATIENCE_MS = 1000;

/**
 * For a public qub whose time has come: what anyone could work out from its round, so that a reader need not do so
 * first. Undefined if the round is not at hand, or the qub does not open.
 */
export function openings({
  items,
  beacon,
  workers,
  clock,
}: Core): (item: Item) => Promise<Opening | undefined> {
  async function load(txId: string): Promise<Opening> {
    const item = await items.get(txId);
    const [chain, round] = [knownChain(item.chain_hash ?? '', beacon.chains), item.drand_round ?? 0];
    const signature = await beacon.signature(chain, round);
    const fileKey = await workers.run('qubs', 'fileKey', qubBytes(item), chain, signature);
    return { signature: toHex(signature), fileKey: toHex(fileKey) };
  }
  const known = memo(clock, load, {
    maxBytes: 8 * 1024 * 1024,
    bytesOf: () => 0,
    secondsFor: () => Infinity,
  });
  return ({ tx_id }) =>
    Promise.race([known(tx_id).catch(() => undefined), delay(PATIENCE_MS, undefined, { ref: false })]);
}
