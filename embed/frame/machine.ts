import { roundTime } from '../../src/beacon/chain.ts';
import { QubError } from '../../src/errors.ts';
import { sleepUntil } from '../../src/time.ts';
import { loadLaterText } from './i18n.ts';
import { countReader, loadMeta, pollMeta } from './meta.ts';
import { loadQub } from './qub/subject.ts';
import { firstSeen } from './stamp/first-seen.ts';
import type { Frame, State, Subject } from './state.ts';

export type Show = (state: State) => void;

/** Each settles once that is set. */
export interface Readiness {
  clockReady: Promise<void>;
  lookReady: Promise<void>;
}

const PREPARE_MS = 5 * 60_000;
/** The server holds a request until the round is out, so asking a little early saves a round trip. */
const ASK_EARLY_MS = 2000;
/** Relays publish a moment after the time. Only a longer wait is worth telling the reader about. */
const STALLED_MS = 3000;

async function countDown(frame: Frame, subject: Subject, due: number, show: Show): Promise<void> {
  const { clock, signal } = frame;
  // The time left is read afresh on every tick, so a laptop that wakes is right within a second.
  for (let left = due - clock.now(); left > 0 && !signal.aborted; left = due - clock.now()) {
    show({ name: 'countdown', subject });
    await clock.sleep((left % 1000) + 1, signal);
  }
  show({ name: 'unlocking', subject, stalled: false });
}

async function loadSubject(frame: Frame): Promise<Subject> {
  const { kind } = frame.config;
  if (kind === 'blocked') throw new QubError('DENYLISTED', 'This was removed.', { kind });
  if (!kind) throw new QubError('NOT_FOUND', 'The server has nothing under this link.');
  if (kind !== 'draw') return loadQub(frame);
  const [{ loadDraw }] = await Promise.all([import('./draw/subject.ts'), loadLaterText()]);
  return loadDraw(frame);
}

async function follow(frame: Frame, show: Show, { clockReady, lookReady }: Readiness): Promise<State> {
  const { clock, signal } = frame;
  const [subject] = await Promise.all([loadSubject(frame), loadMeta(frame), lookReady]);
  const past = subject.time === frame.config.past;
  if (!past) await clockReady;
  const due = past ? 0 : subject.time * 1000;
  const live = clock.now() < due;
  frame.seen = firstSeen(subject, live);
  void countDown(frame, subject, due, show);
  if (live) void countReader(frame, 'watch');
  const blocked = pollMeta(frame, due);
  const until = (time: number): Promise<void> => Promise.race([sleepUntil(clock, time, signal), blocked]);

  await until(due - PREPARE_MS);
  const [{ revealWhenPublished }, { ready, reveal }] = await Promise.all([
    import('./beacon.ts'),
    subject.prepare(due - clock.now() > ASK_EARLY_MS),
  ]);
  // An older qub's round is published before the time that it shows, and must wait for that time.
  const askAt = roundTime(subject.chain, subject.round) < subject.time ? due : due - ASK_EARLY_MS;
  const published = until(askAt).then(() =>
    revealWhenPublished(frame, subject, reveal, () => {
      if (clock.now() > due + STALLED_MS) show({ name: 'unlocking', subject, stalled: true });
    }),
  );
  const [view] = await Promise.all([published, ready, loadLaterText()]);
  void countReader(frame, 'view');
  return { name: 'revealed', subject, view, live };
}

function failure(error: unknown): State {
  if (!(error instanceof QubError)) {
    // Browsers agree on no more than this about a module that did not load.
    return { name: 'error', code: /import/i.test(String(error)) ? 'SERVER_UNREACHABLE' : 'INTERNAL' };
  }
  const { code, kind, details } = error;
  if (['KEY_REQUIRED', 'WRONG_KEY', 'PRIVATE_DRAW'].includes(code)) return { name: 'private', code };
  if (kind === 'blocked' || details.status === 451) return { name: 'denylisted', code };
  if (kind === 'unsupported') return { name: 'unsupported', code };
  return { name: 'error', code: kind === 'unavailable' ? 'SERVER_UNREACHABLE' : code };
}

/** Shows each passing state, and returns the last one. The caller then aborts `frame.signal`. */
export function run(frame: Frame, readiness: Readiness, show: Show): Promise<State> {
  return follow(frame, show, readiness).catch(failure);
}
