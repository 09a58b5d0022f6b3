import { render } from 'lit/html.js';
import type { FrameConfig } from '../../src/client/page-config.ts';
import { request } from '../../src/client/request.ts';
import { serverClock } from '../../src/client/server-clock.ts';
import { keyInFragment } from '../../src/parse-link.ts';
import { connectHost } from './host.ts';
import { applyLook, lookInUrl } from './look.ts';
import { run } from './machine.ts';
import { loadMeta } from './meta.ts';
import { checkStamps } from './stamp/offer.ts';
import type { Frame, State } from './state.ts';
import { cardView } from './views/card.ts';
import { problemView } from './views/problem.ts';

const RECOVER_MS = 10_000;

/** Starts again once the server is back. A browser never retries a module, and a new release has other ones. */
async function recover({ config, clock }: Frame): Promise<void> {
  do await clock.sleep(RECOVER_MS);
  while (!(await request(`${config.base}/api/v1/time`).catch(() => false)));
  location.reload();
}

/** Runs the frame in the server's shell. `status` is a live region. */
export async function start(config: FrameConfig, main: HTMLElement, status: Element): Promise<void> {
  const query = new URLSearchParams(location.search);
  const clock = serverClock(config.base);
  const done = new AbortController();
  const key = keyInFragment(location.hash);
  // The reader's own link says what the bytes must hash to. Only a short one leaves that to the server.
  const txId = /[\w-]{43}$/.exec(location.pathname)?.[0];
  const frame: Frame = {
    config: { ...config, txId: txId ?? config.txId },
    clock,
    key,
    link: query.get('source') === 'arweave' ? 'arweave' : txId ? 'hash' : 'short',
    meta: {},
    signal: done.signal,
    redraw,
  };
  const tellHost = connectHost(main, (look) => applyLook(look).then(redraw));
  let state: State = { name: 'loading' };

  function redraw(): void {
    // The shell's own first view stands until there is something better to show.
    if (state.name === 'loading') return;
    main.querySelector('.first')?.remove();
    render('subject' in state ? cardView(frame, state) : problemView(state), main);
    const label = 'subject' in state ? state.subject.label(state.name === 'revealed') : '';
    document.title = label ? `${label} · ${new URL(config.origin).host}` : 'qub';
    tellHost(state.name, label || 'qub');
  }

  addEventListener('hashchange', () => keyInFragment(location.hash) === key || location.reload());
  let ended = false;
  const last = await run(
    frame,
    { clockReady: clock.sync(), lookReady: applyLook(lookInUrl(query)) },
    (next) => {
      if (ended) return;
      state = next;
      redraw();
    },
  );
  [state, ended] = [last, true];
  redraw();
  if (last.name === 'revealed') {
    if (last.live) status.textContent = last.subject.label(true);
    // A countdown stops asking in its last minute, and the stamp may have come since.
    if (last.live && frame.meta.stamps === 0) await loadMeta(frame).catch(() => location.reload());
    await checkStamps(frame, last.subject);
  }
  done.abort();
  if (last.name === 'error' && last.code === 'SERVER_UNREACHABLE') await recover(frame);
}
