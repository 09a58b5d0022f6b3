import { fromHex } from '../bytes.ts';
import { hasCode, messageOf, QubError } from '../errors.ts';
import type { Clock } from '../time.ts';
import type { Chain } from './chain.ts';

/** One source of a chain's rounds. It is trusted for nothing. */
export interface Relay {
  name: string;
  /** Resolves with the JSON of `/public/{round}`. Must settle once `signal` aborts. */
  get(chain: Chain, round: number, signal: AbortSignal): Promise<unknown>;
}

export interface RoundRequest<T> {
  chain: Chain;
  round: number;
  relays: readonly Relay[];
  /** Verifies a signature and uses it. Throwing `BAD_BEACON` moves on to the next relay. */
  accept(signature: Uint8Array): T | Promise<T>;
  /** For each relay. */
  timeoutMs?: number;
}

const TIMEOUT_MS = 4000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;

function signatureIn(answer: unknown, round: number): Uint8Array {
  const { round: answered, signature }: Record<string, unknown> = Object(answer);
  if (answered !== round) throw new Error('answered for another round');
  if (typeof signature !== 'string' || signature.length > 192) throw new Error('sent no signature');
  return fromHex(signature);
}

/** Asks each relay in turn, once. Throws `BEACON_UNAVAILABLE`, with what each one did, if none has the round. */
export async function fetchRound<T>(request: RoundRequest<T>): Promise<T> {
  const { chain, round, relays, timeoutMs = TIMEOUT_MS } = request;
  const failures: string[] = [];
  for (const relay of relays) {
    let signature: Uint8Array | undefined;
    try {
      signature = signatureIn(await relay.get(chain, round, AbortSignal.timeout(timeoutMs)), round);
      return await request.accept(signature);
    } catch (error) {
      // A true signature that opens nothing is the qub's fault, and no other relay would mend it.
      if (signature && !hasCode(error, 'BAD_BEACON')) throw error;
      failures.push(`${relay.name}: ${messageOf(error)}`);
    }
  }
  const why = failures.join('; ') || 'none is set for this chain';
  throw new QubError('BEACON_UNAVAILABLE', `No relay gave round ${round} (${why}).`, { kind: 'upstream' });
}

export interface Patience {
  clock: Clock;
  /** Once aborted, the last `BEACON_UNAVAILABLE` is thrown. */
  signal?: AbortSignal;
  onRetry?(failedPasses: number): void;
}

/** As `fetchRound`, but keeps trying, with longer and longer pauses. */
export async function awaitRound<T>(
  request: RoundRequest<T>,
  { clock, signal, onRetry }: Patience,
): Promise<T> {
  for (let failed = 1; ; failed++) {
    try {
      return await fetchRound(request);
    } catch (error) {
      if (!hasCode(error, 'BEACON_UNAVAILABLE')) throw error;
      onRetry?.(failed);
      await clock.sleep(Math.min(FIRST_RETRY_MS * 2 ** (failed - 1), LONGEST_RETRY_MS), signal);
      if (signal?.aborted) throw error;
    }
  }
}
