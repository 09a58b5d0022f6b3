import { isoTime } from '../../src/time.ts';

/** With a space for the T, as RANDOM.ORG's clients expect. */
export function timestamp(seconds: number): string {
  return isoTime(seconds).replace('T', ' ');
}
