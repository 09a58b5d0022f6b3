import { LRUCache } from 'lru-cache';
import type { Clock } from '../../src/time.ts';

interface Policy<T> {
  maxBytes: number;
  bytesOf(value: T): number;
  /** How long to keep a value. */
  secondsFor(value: T): number;
}

const ENTRY_BYTES = 512;
const FAILURE_SECONDS = 5;

/** Keeps what `load` gives for an id, and briefly its failure. Callers that come together share one load. */
export function memo<T>(
  clock: Clock,
  load: (id: string) => Promise<T>,
  policy: Policy<T>,
): (id: string) => Promise<T> {
  const known = new LRUCache<string, { result: Promise<T>; until: number }>({ maxSize: policy.maxBytes });
  return (id) => {
    const entry = known.get(id);
    if (entry && clock.now() < entry.until) return entry.result;
    const result = load(id);
    const keep = (seconds: number, bytes = 0): unknown =>
      known.set(id, { result, until: clock.now() + seconds * 1000 }, { size: ENTRY_BYTES + bytes });
    keep(Infinity);
    result.then(
      (value) => keep(policy.secondsFor(value), policy.bytesOf(value)),
      () => keep(FAILURE_SECONDS),
    );
    return result;
  };
}
