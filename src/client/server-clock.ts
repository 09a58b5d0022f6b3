import { type Clock, systemClock } from '../time.ts';
import { request } from './request.ts';

export interface ServerClock extends Clock {
  /** Asks the server for the time. If it does not answer, the clock runs on as it was. */
  sync(): Promise<void>;
}

const JUMP_MS = 2000;

/** A clock that shows the server's time, however wrong this device's is. */
export function serverClock(server: string): ServerClock {
  let offset = 0;
  let boot = Date.now() - performance.now();

  /** The time as it would be had this device's clock not jumped, until the server has been asked again. */
  let steady: (() => number) | undefined;

  async function sync(): Promise<void> {
    try {
      const asked = performance.now();
      const response = await request(`${server}/api/v1/time`, { signal: AbortSignal.timeout(5000) });
      const halfTrip = (performance.now() - asked) / 2;
      const received = Date.now();
      const { now_ms } = await response.json();
      if (Number.isFinite(now_ms)) offset = now_ms + halfTrip - received;
    } catch {
      // The last offset is the best that there is.
    }
    steady = undefined;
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
