import { type Verification, verifyWith } from '../../src/qub/verify.ts';
import type { Source } from './source.ts';
import { whileWaiting } from './wait.ts';

/** Verifies a qub or a bundle. With `wait`, one that is sound but still locked is waited for. */
export async function checkQub(source: Source, bytes: Uint8Array, wait = false): Promise<Verification> {
  const found = await verifyWith(source.findChain, bytes, source);
  const pending = found.checks.some(({ code }) => code === 'TOO_EARLY' || code === 'BEACON_UNAVAILABLE');
  if (!wait || !pending || found.status === 'failed' || !found.sealed) return found;
  // Looked up now, as the server may be gone by the time.
  const beacon = await source.findChain(found.sealed.chainHash);
  return whileWaiting(source.clock, found.sealed.unlockAt, beacon.relays, () =>
    verifyWith(async () => beacon, bytes, { ...source, wait }),
  );
}
