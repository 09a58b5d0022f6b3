import { drandRelay } from '../../src/beacon/drand-relay.ts';
import { awaitRound, type Relay } from '../../src/beacon/relays.ts';
import { sleepUntil } from '../../src/time.ts';
import type { Frame, Reveal, Subject, View } from './state.ts';

/** Long enough for the server to hold a request that came early. */
const TIMEOUT_MS = 6000;
/** Rounds come out a moment after their time. While the server keeps up, no third party hears of the reader. */
const SERVER_ALONE_MS = 1000;

/** Asks the server, then the other relays, again and again until one gives a true signature. */
export function revealWhenPublished(
  { config, clock, signal, server }: Frame,
  { chain, round, time }: Subject,
  accept: Reveal,
  onRetry: () => void,
): Promise<View> {
  const due = time * 1000;
  const onceDue = ({ name, get }: Relay): Relay => ({
    name,
    // Asked too early, a public relay answers 404, which a cache may keep.
    get: (_chain, _round, cancel) => sleepUntil(clock, due, cancel).then(() => get(chain, round, cancel)),
  });
  const others = (config.relays[chain.hash] ?? []).map(drandRelay).map(onceDue);
  const relays = server ? [drandRelay(server.relay), ...others] : others;
  const headStartMs = (): number => (server ? Math.max(0, due - clock.now()) + SERVER_ALONE_MS : 0);
  return awaitRound(
    { chain, round, relays, accept, headStartMs, timeoutMs: TIMEOUT_MS },
    { clock, signal, onRetry },
  );
}
