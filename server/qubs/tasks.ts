// Runs on worker threads.
import type { Chain } from '../../src/beacon/chain.ts';
import { type SealedQub, type SealOptions, seal } from '../../src/qub/seal.ts';
import { systemClock } from '../../src/time.ts';
import { describeQub } from './describe.ts';

export { open } from '../../src/qub/open.ts';
export { describeQub };

/** A clock cannot cross to a thread, so its reading does. */
export function sealText(
  text: string,
  options: SealOptions & { chain: Chain },
  now: number,
): Promise<SealedQub> {
  return seal(text, { ...options, clock: { ...systemClock, now: () => now } });
}
