import { toBase64 } from '../../src/bytes.ts';
import { MAX_STAMPS, type Proof } from '../../src/client/proof-api.ts';
import { messageOf } from '../../src/errors.ts';
import { type Authority, authorityUrl, fetchToken } from '../../src/timestamp/authority.ts';
import { pinsOf } from '../../src/timestamp/pem.ts';
import { stampLeaf } from '../../src/timestamp/stamp.ts';
import { usageError } from './exit.ts';
import { printableLine } from './printable.ts';

export function authoritiesOf(
  named: readonly string[] = [],
  timestampCerts: readonly Uint8Array[],
): Authority[] {
  const pins = pinsOf({ timestampCerts });
  return [...new Set(named.map(authorityUrl))].map((url) => ({ url, pins }));
}

/**
 * Asks each authority to stamp this one item. One that fails is reported and sets the exit status, but the proof
 * goes on without it: its message may have been typed only once.
 */
export async function withOwnStamps(proof: Proof, authorities: readonly Authority[]): Promise<Proof> {
  if (authorities.length === 0) return proof;
  if (proof.stamps.length + authorities.length > MAX_STAMPS)
    throw usageError(`A proof holds at most ${MAX_STAMPS} timestamps.`);
  const stamps = [...proof.stamps];
  // In a batch of one, the leaf is the root.
  for (const asked of await Promise.allSettled(
    authorities.map((one) => fetchToken(one, stampLeaf(proof.tx_id))),
  )) {
    if (asked.status === 'fulfilled') {
      stamps.push({ index: 0, size: 1, path: [], response: toBase64(asked.value.response) });
      continue;
    }
    console.error(
      printableLine(`qub: ${messageOf(asked.reason)} To add it later: qub export FILE -o FILE --timestamp …`),
    );
    process.exitCode = 1;
  }
  return { ...proof, stamps };
}
