import { HttpChainClient } from 'drand-client';
import { type Chain, quicknet } from './chain.ts';
import type { Relay } from './relays.ts';

const QUICKNET_RELAYS = [
  'https://api.drand.sh',
  'https://api2.drand.sh',
  'https://api3.drand.sh',
  'https://drand.cloudflare.com',
];

/** Where to ask when nobody has said: the public relays for quicknet, and nowhere for any other chain. */
export function defaultRelays(chain: Chain): string[] {
  return chain.hash === quicknet.hash ? QUICKNET_RELAYS : [];
}

/** The relay at `url`, reached through drand-client. */
export function drandRelay(url: string): Relay {
  return {
    name: url,
    get: (chain, round, signal) =>
      new Promise((resolve, reject) => {
        const source = { baseUrl: `${url.replace(/\/+$/, '')}/${chain.hash}`, info: async () => chain };
        // With no User-Agent of its own, a browser's request needs no preflight.
        new HttpChainClient(source, undefined, {}).get(round).then(resolve, reject);
        // drand-client takes no signal, so a request that hangs is abandoned, not cancelled.
        signal.addEventListener('abort', () => reject(new Error('no answer in time')));
      }),
  };
}
