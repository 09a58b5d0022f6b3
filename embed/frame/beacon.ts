import { awaitRound, type Relay } from '../../src/beacon/relays.ts';
import { request } from '../../src/client/request.ts';
import { sleepUntil } from '../../src/time.ts';
import type { Frame, Reveal, Subject, View } from './state.ts';

/** Long enough for the server to hold a request that came early. */
const TIMEOUT_MS = 6000;

// Plain fetch: drand-client is one 50 KB bundle with its own copy of the curve code.
function relayAt(url: string, ready?: (signal: AbortSignal) => Promise<void>): Relay {
  return {
    name: url,
    async get(chain, round, signal) {
      await ready?.(signal);
      return (await request(`${url}/${chain.hash}/public/${round}`, { signal })).json();
    },
  };
}

/** Asks the server, then the other relays, again and again until one gives a true signature. */
export function revealWhenPublished(
  { config, clock, signal }: Frame,
  { chain, round, time }: Subject,
  accept: Reveal,
  onRetry: () => void,
): Promise<View> {
  const others = config.relays[chain.hash] ?? [];
  const relays = [
    relayAt(`${config.base}/drand`),
    // Asked too early, a public relay answers 404, which a cache may keep.
    ...others.map((url) => relayAt(url, (timeout) => sleepUntil(clock, time * 1000, timeout))),
  ];
  return awaitRound({ chain, round, relays, accept, timeoutMs: TIMEOUT_MS }, { clock, signal, onRetry });
}
