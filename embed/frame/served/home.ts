// A frame in its server's shell.
import { html, type TemplateResult } from 'lit/html.js';
import { request } from '../../../src/client/request.ts';
import { serverClock } from '../../../src/client/server-clock.ts';
import { type Connection, inWorker } from '../opener/connection.ts';
import type { Frame, Home, State } from '../state.ts';
import { ownPageLink } from '../views/card.ts';
import { t } from '../views/text.ts';
import { countReader, loadMeta, watchMeta } from './meta.ts';

const RECOVER_MS = 10_000;

/** In a frame with no origin, a classic worker from a blob is the only kind that starts. */
function startThread(paths: string[]): Promise<Connection> {
  const urls = paths.map((path) => new URL(path, location.href).href);
  const boot = `Promise.all(${JSON.stringify(urls)}.map(u=>import(u))).then(([m])=>m.serve(),reportError)`;
  return inWorker(boot).catch(() => import(/* @vite-ignore */ urls[0] ?? ''));
}

/** Starts again once the server is back. A browser never retries a module, and a new release has other ones. */
async function recover({ config, clock }: Frame): Promise<void> {
  do await clock.sleep(RECOVER_MS);
  while (!(await request(`${config.base}/api/v1/time`).catch(() => false)));
  location.reload();
}

async function ended(frame: Frame, state: State): Promise<void> {
  if (state.name === 'error' && state.code === 'SERVER_UNREACHABLE') await recover(frame);
  if (state.name !== 'revealed') return;
  // A countdown stops asking in its last minute, and the stamp may have come since.
  if (state.live && frame.meta.stamps === 0) await loadMeta(frame).catch(() => location.reload());
  void countReader(frame, 'view');
}

function links({ config: { origin, txId }, key, link }: Frame): TemplateResult {
  const own = `${origin}/c/${txId}${link === 'arweave' ? '?source=arweave' : ''}${key ? `#${key}` : ''}`;
  return html`<a href="${origin}/report/${txId}" target="_blank">${t('report')}</a>${ownPageLink(own)}`;
}

export function serverHome(shell: Pick<Home, 'config' | 'link'>): Home {
  const { base, opener } = shell.config;
  return {
    ...shell,
    clock: serverClock(base),
    thread: () => startThread(opener),
    // Not `fetchStamps`, whose bound costs bytes and guards nothing against the server that sent this code.
    stamps: async (id) => (await (await request(`${base}/api/v1/proof/${id}/stamps`)).json()).stamps,
    links,
    server: { relay: `${base}/drand`, admit: loadMeta, watch: watchMeta, ended },
  };
}
