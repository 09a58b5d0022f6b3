import type { Clock } from '../../src/time.ts';
import { usageError } from './exit.ts';
import { withProgress } from './progress.ts';
import { echoTime } from './when.ts';

function countdown(seconds: number): string {
  const days = Math.floor(seconds / 86_400);
  return `${days > 0 ? `${days} d ` : ''}${new Date((seconds % 86_400) * 1000).toISOString().slice(11, 19)}`;
}

/** Runs `work`, which ends once one of `relays` has the round of Unix second `time`, and shows a countdown. */
export function whileWaiting<T>(
  clock: Clock,
  time: number,
  relays: readonly string[],
  work: () => Promise<T>,
): Promise<T> {
  if (relays.length === 0)
    throw usageError('There is no relay to wait for on this chain. Give one with --relay.');
  echoTime('Waiting. Its round is published', time);
  return withProgress(() => {
    const left = Math.ceil(time - clock.now() / 1000);
    return left > 0 ? `${countdown(left)} to go` : 'Asking for the round';
  }, work);
}
