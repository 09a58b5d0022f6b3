import type { FrameConfig } from '../../../src/client/page-config.ts';
import type { Home } from '../state.ts';

/** What the server's shell and the frame's address say. */
export function readShell(): Pick<Home, 'config' | 'link'> {
  const stated: FrameConfig = JSON.parse(document.querySelector('#config')?.textContent ?? '');
  // The reader's own link says what the bytes must hash to. Only a short one leaves that to the server.
  const txId = /[\w-]{43}$/.exec(location.pathname)?.[0];
  const arweave = new URLSearchParams(location.search).get('source') === 'arweave';
  return {
    config: { ...stated, txId: txId ?? stated.txId },
    link: arweave ? 'arweave' : txId ? 'hash' : 'short',
  };
}
