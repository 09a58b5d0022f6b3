import { request } from '../../../src/client/request.ts';
import { QubError } from '../../../src/errors.ts';
import { sleepUntil } from '../../../src/time.ts';
import type { Frame } from '../state.ts';

const POLL_MS = 30_000;
/** In the last minute, every reader's requests are left for the reveal. */
const QUIET_MS = 60_000;

export function itemUrl({ config }: Pick<Frame, 'config'>): string {
  return `${config.base}/api/v1/qub/${config.txId}`;
}

/** Throws only if the item is blocked: a frame can do without the rest. */
export async function loadMeta(frame: Frame): Promise<void> {
  frame.meta = await request(`${itemUrl(frame)}/meta`, { signal: AbortSignal.timeout(5000) })
    .then((response) => response.json())
    .catch(() => frame.meta);
  if (frame.meta.denylisted) throw new QubError('DENYLISTED', 'This was removed.', { kind: 'blocked' });
}

/** Counts this reader, and keeps `frame.meta` fresh until shortly before `due`. Rejects if the item is blocked, and never resolves. */
export async function watchMeta(frame: Frame, due: number): Promise<never> {
  const { clock, signal } = frame;
  void countReader(frame, 'watch');
  for (;;) {
    await sleepUntil(clock, clock.now() + POLL_MS, signal);
    if (signal.aborted || clock.now() > due - QUIET_MS) return new Promise(() => {});
    if (!document.hidden) await loadMeta(frame);
  }
}

/** Counts this reader, and shows the new total. Past its rate limit, the server answers 0. */
export async function countReader(frame: Frame, action: 'watch' | 'view'): Promise<void> {
  const { count } = await request(`${itemUrl(frame)}/${action}`, { method: 'POST' })
    .then((response) => response.json())
    .catch(() => ({}));
  if (count) frame.meta[action === 'watch' ? 'watching' : 'views'] = count;
  frame.redraw();
}
