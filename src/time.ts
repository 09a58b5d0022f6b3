/** In seconds, as times are. */
export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

/** Time is passed in, so that tests can set it and frames can follow the server's. */
export interface Clock {
  /** Unix milliseconds. */
  now(): number;
  /** Resolves after `ms`, or at once when `signal` aborts. Never rejects. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  sleep: (ms, signal) =>
    new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, signal?.aborted ? 0 : ms);
      signal?.addEventListener('abort', wake);
    }),
};

export function unixNow(clock: Clock): number {
  return Math.floor(clock.now() / 1000);
}

/**
 * Waits until Unix millisecond `time`, looking at the clock every second: one long timer would overflow
 * after 25 days, and would stand still while a laptop sleeps.
 */
export async function sleepUntil(clock: Clock, time: number, signal?: AbortSignal): Promise<void> {
  while (clock.now() < time && !signal?.aborted)
    await clock.sleep(Math.min(time - clock.now(), 1000), signal);
}

/** Unix seconds as ISO 8601, for messages. A time beyond the calendar is left as a number. */
export function isoTime(seconds: number): string {
  return new Date(seconds * 1000).toJSON()?.replace('.000Z', 'Z') ?? `Unix time ${seconds}`;
}

let utc: Intl.DateTimeFormat | undefined;

/** A time for text that is cached and shared, where the reader's zone is not known. */
export function utcTime(seconds: number): string {
  utc ??= new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });
  return `${utc.format(seconds * 1000)} UTC`;
}

/** Whether a value that came from elsewhere is a Unix second that a date can show. */
export function isTime(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && new Date(value * 1000).getTime() > 0;
}
