import { type FollowingClock, followingClock } from '../client/server-clock.ts';
import { systemClock } from '../time.ts';
import { type Chain, roundTime } from './chain.ts';
import { relayJson } from './drand-relay.ts';

const TIMEOUT_MS = 2500;
/** Once one relay has answered, how long the others have to know of a later round. */
const OTHERS_MS = 300;
/** A round and the delay in publishing it. A device that is no further off is more exact than a relay. */
const CLOSE_MS = 10_000;
const AGAIN_MS = 20_000;

/** The newest round that any relay names. It is not verified: it decides only when to ask for the true one. */
async function newestRound(chain: Chain, relays: readonly string[]): Promise<number> {
  let newest = 0;
  const answers = relays.map(async (url) => {
    const { round } = Object(
      await relayJson(url, `${chain.hash}/public/latest`, AbortSignal.timeout(TIMEOUT_MS)),
    );
    if (!Number.isSafeInteger(round)) throw new Error('sent no round');
    newest = Math.max(newest, round);
  });
  const grace = (): Promise<void> => systemClock.sleep(OTHERS_MS);
  await Promise.race([Promise.allSettled(answers), Promise.any(answers).then(grace, () => {})]);
  return newest;
}

/** For a page with no server: this device's clock, unless the beacon shows that to be wrong. */
export function relayClock(chain: Chain, relays: readonly string[]): FollowingClock {
  let again: ReturnType<typeof setTimeout> | undefined;
  let last = 0;
  const clock = followingClock(async () => {
    const round = await newestRound(chain, relays);
    const offset = roundTime(chain, round) * 1000 - Date.now();
    clearTimeout(again);
    if (round > 0 && Math.abs(offset) < CLOSE_MS + chain.period * 1000) return 0;
    // No relay answered, or those that did may be the ones that are wrong.
    again = setTimeout(clock.sync, AGAIN_MS);
    const moving = round > last;
    last = Math.max(last, round);
    if (moving) return offset;
    // A relay that stands still, as a cache may make it, must not hold the time back.
    return round > 0 && offset < 0 ? 0 : undefined;
  });
  return { ...clock, stop: () => clearTimeout(again) };
}
