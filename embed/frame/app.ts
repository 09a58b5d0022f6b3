import { render } from 'lit/html.js';
import { QubError } from '../../src/errors.ts';
import { keyInFragment } from '../../src/parse-link.ts';
import { connectHost } from './host.ts';
import { applyLook, lookInUrl } from './look.ts';
import { checkStamps } from './stamp/offer.ts';
import type { Course, Frame, Home, State } from './state.ts';
import { cardView } from './views/card.ts';
import { problemView } from './views/problem.ts';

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

/** Runs a frame from its first view to its last. `lang` is for an address that names no language. */
export async function start(home: Home, course: Course, lang = ''): Promise<void> {
  const [main, status] = ['main', '[role=status]'].map((part) => document.querySelector<HTMLElement>(part));
  if (!main || !status) return;
  const done = new AbortController();
  const key = keyInFragment(location.hash);
  let thread: ReturnType<Home['thread']> | undefined;
  const frame: Frame = {
    ...home,
    thread: () => (thread ??= home.thread()),
    stamp: 'check',
    key,
    meta: { intent: home.config.intent },
    signal: done.signal,
    redraw,
  };
  const tellHost = connectHost(main, (look) => applyLook(look, lang).then(redraw));
  let state: State = { name: 'loading' };
  let ended = false;

  function redraw(): void {
    // The first view, which needs no script, stands until there is something better to show.
    if (state.name === 'loading' || !main) return;
    main.querySelector('.first')?.remove();
    render('subject' in state ? cardView(frame, state) : problemView(state), main);
    const label = 'subject' in state ? state.subject.label('view' in state) : '';
    if (frame.server) document.title = label ? `${label} · ${new URL(frame.config.origin).host}` : 'qub';
    tellHost(state.name, label || 'qub');
  }

  function show(next: State): void {
    if (ended) return;
    state = next;
    redraw();
  }

  addEventListener('hashchange', () => keyInFragment(location.hash) === key || location.reload());
  const lookReady = applyLook(lookInUrl(new URLSearchParams(location.search)), lang);
  const last = await course(frame, show, lookReady).catch(failure);
  show(last);
  ended = true;
  if (last.name !== 'revealed') done.abort();
  else if (last.live) status.textContent = last.subject.label(true);
  frame.clock.stop?.();
  await frame.server?.ended(frame, last);
  if (last.name === 'revealed') await checkStamps(frame, last.subject);
  done.abort();
}
