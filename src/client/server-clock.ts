import { type Clock, systemClock } from '../time.ts';
import { request } from './request.ts';

export interface FollowingClock extends Clock {
  /** Asks for the time, and says whether it got it. If not, the clock runs on as it was. */
  sync(): Promise<boolean>;
  /** For one that keeps asking by itself. */
  stop?(): void;
}

const JUMP_MS = 2000;

/** `askOffset` gives the milliseconds by which the true time is ahead of this device's, if it can tell. */
export function followingClock(askOffset: () => Promise<number | undefined>): FollowingClock {
  let offset = 0;
  let boot = Date.now() - performance.now();

  /** The time as it would be had this device's clock not jumped, until it has asked again. */
  let steady: (() => number) | undefined;

  async function sync(): Promise<boolean> {
    const told = await askOffset().catch(() => undefined);
    offset = told ?? offset;
    steady = undefined;
    return told !== undefined;
  }

  return {
    sync,
    sleep: systemClock.sleep,
    now() {
      // The wall clock has left the monotonic one behind: the device slept, or someone set its clock.
      const bootNow = Date.now() - performance.now();
      if (Math.abs(bootNow - boot) > JUMP_MS) {
        const start = boot + offset;
        steady ??= () => start + performance.now();
        boot = bootNow;
        void sync();
      }
      return steady?.() ?? Date.now() + offset;
    },
  };
}

/** A clock that shows the server's time, however wrong this device's is. */
export function serverClock(server: string): FollowingClock {
  return followingClock(async () => {
    const asked = performance.now();
    const response = await request(`${server}/api/v1/time`, { signal: AbortSignal.timeout(5000) });
    const halfTrip = (performance.now() - asked) / 2;
    const received = Date.now();
    const { now_ms } = await response.json();
    return Number.isFinite(now_ms) ? now_ms + halfTrip - received : undefined;
  });
}
