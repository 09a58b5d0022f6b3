import type { Check } from '../../src/checklist.ts';
import { fetchStamps } from '../../src/client/stamps.ts';
import { type ChainFinder, type Verification, type VerifyOptions, verifyQub } from '../../src/qub/verify.ts';
import { verifyWith } from '../../src/verify.ts';
import type { Source } from './source.ts';
import { waitForItem } from './wait.ts';

const ARWEAVE =
  'If the link names an Arweave transaction, as those of the reference service do, add --arweave.';

const ADVICE: Record<string, string> = {
  KEY_REQUIRED: 'Quote the whole link, or give --key.',
  NON_CANONICAL_CBOR: 'This is not a qub or a .qub bundle, nor a proof, or it is damaged.',
  TX_ID_MISMATCH: ARWEAVE,
  TX_ID_UNPROVABLE: ARWEAVE,
};

/** A check's sentence, and what can be done about it on a command line. */
export function withAdvice(
  { detail, code = '' }: Pick<Check, 'detail'> & { code?: string },
  source: Source,
): string {
  const advice = ADVICE[code];
  return !advice || (advice === ARWEAVE && source.arweave) ? detail : `${detail} ${advice}`;
}

/** Verifies a file, or the qub that a link's server sent. With `wait`, what is sound but not yet due is waited for. */
export async function checkBytes(source: Source, bytes: Uint8Array, wait = false): Promise<Verification> {
  const { server, id, clock } = source;
  let beacon: Awaited<ReturnType<ChainFinder>> | undefined;
  // Looked up once, as the server may be gone by the time.
  const findChain: ChainFinder = async (hash, offered) => {
    beacon ??= await source.findChain(hash, offered);
    return beacon;
  };
  const stamps = server && id ? await fetchStamps(server, id) : [];
  const check = (options: VerifyOptions): Promise<Verification> =>
    server
      ? verifyQub(findChain, bytes, options, { by: 'server', stamps })
      : verifyWith(findChain, bytes, options);

  const found = await check(source);
  const pending = found.checks.some(({ claim, result }) => claim === 'beacon' && result === 'unchecked');
  if (!wait || !pending || found.status === 'failed' || !beacon) return found;
  return check({ ...source, signature: await waitForItem(clock, found, beacon) });
}
