// Having seen the bytes before their round is the one proof of age that rests on nobody else.
import { roundTime } from '../../../src/beacon/chain.ts';
import { type Clock, systemClock, unixNow } from '../../../src/time.ts';
import type { Subject } from '../state.ts';
import { withStorage } from '../storage.ts';

const SLOW_SECONDS = 60;

/**
 * The Unix second at which this browser first held these bytes, if that was before their round. It is noted by the
 * device's clock, as the server's is only its word, and only if a `second` clock shows that the device's is not slow.
 */
export function firstSeen({ id, chain, round }: Subject, second?: Clock): number | undefined {
  const name = `qub-seen:${id}`;
  const due = roundTime(chain, round);
  const now = unixNow(systemClock);
  const early = second && now < due && unixNow(second) < Math.min(due, now + SLOW_SECONDS);
  return withStorage((storage) => {
    if (id && early && !storage.getItem(name)) storage.setItem(name, `${now}`);
    const seen = Number(storage.getItem(name));
    return seen > 0 && seen < due ? seen : undefined;
  });
}
