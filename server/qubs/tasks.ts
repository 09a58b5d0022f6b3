// Runs on worker threads.
import { LRUCache } from 'lru-cache';
import type { Chain } from '../../src/beacon/chain.ts';
import { type G1Point, prepareVerifier } from '../../src/beacon/signature.ts';
import { toHex } from '../../src/bytes.ts';
import { type DraftOptions, draft } from '../../src/qub/draft.ts';
import { inspect } from '../../src/qub/inspect.ts';
import { type OpenedQub, reveal } from '../../src/qub/reveal.ts';
import { type SealedQub, sealDraft } from '../../src/qub/seal.ts';
import { systemClock } from '../../src/time.ts';
import type { Lock } from '../../src/timelock/lock.ts';
import { prepareOpener, warmUp } from '../../src/timelock/opener.ts';
import { prepareLock } from '../../src/timelock/prepared-lock.ts';

export { describeQub } from './describe.ts';

const locks = new Map<string, Lock>();
/** Signatures that this thread has verified. Many qubs share a round, and it need be verified only once. */
const verified = new LRUCache<string, G1Point>({ max: 1000 });
const WARM_AFTER = 5;
let opened = 0;

/** A clock cannot cross to a thread, so its reading does. */
export async function sealText(
  text: string,
  options: DraftOptions,
  key: Uint8Array | undefined,
  now: number,
): Promise<SealedQub> {
  const drafted = await draft(
    { type: 'text', text },
    { ...options, clock: { ...systemClock, now: () => now } },
  );
  const lock = locks.get(drafted.chain.hash) ?? prepareLock(drafted.chain);
  locks.set(drafted.chain.hash, lock);
  return sealDraft(drafted, key, lock);
}

function verifyOnce(chain: Chain, round: number, signature: Uint8Array): G1Point {
  const name = `${chain.hash} ${round} ${toHex(signature)}`;
  const point = verified.get(name) ?? prepareVerifier(chain, round)(signature);
  verified.set(name, point);
  return point;
}

/** Runs every check that `open` does. `txId` is left out for bytes whose id is no hash of them. */
export async function open(
  bytes: Uint8Array,
  options: { txId?: string; chains: Chain[]; signature: Uint8Array },
): Promise<OpenedQub> {
  if (++opened === WARM_AFTER) warmUp();
  const locked = await inspect(bytes, options);
  const { chain, sealed } = locked;
  const round = sealed.drand_round;
  const opener = prepareOpener(chain, round, sealed.tlock_ciphertext, (signature) =>
    verifyOnce(chain, round, signature),
  );
  return reveal(locked, opener(options.signature));
}
