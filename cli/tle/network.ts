import { type Chain, quicknet } from '../../src/beacon/chain.ts';
import { parseChainInfo } from '../../src/beacon/chain-info.ts';
import { defaultRelays, drandRelay } from '../../src/beacon/drand-relay.ts';
import { awaitRound } from '../../src/beacon/relays.ts';
import { request } from '../../src/client/request.ts';
import { messageOf, QubError } from '../../src/errors.ts';
import { systemClock } from '../../src/time.ts';
import { isSignatureOf, schemeOf } from './schemes.ts';

const CHAIN_HASH = /^[0-9a-f]{64}$/i;
const MAX_CHAINS = 20;

/** A relay may lag a moment behind a round that has only just come. */
const PATIENCE_MS = 2000;

/** The public relays serve all of drand's main chains, not only quicknet. */
const relayUrls = (network?: string): string[] => (network ? [network] : defaultRelays(quicknet));

const getJson = async (url: string): Promise<unknown> => (await request(url)).json();

async function byHash(relay: string, hash: string): Promise<Chain> {
  const chain = parseChainInfo(await getJson(`${relay}/${hash}/info`));
  if (chain.hash !== hash) throw new Error('it described another chain');
  return chain;
}

async function byName(relay: string, name: string): Promise<Chain> {
  const listed = await getJson(`${relay}/chains`);
  const hashes = Array.isArray(listed) ? listed.filter((hash) => CHAIN_HASH.test(hash)) : [];
  for (const hash of hashes.slice(0, MAX_CHAINS)) {
    const chain = await byHash(relay, hash).catch(() => undefined);
    if (chain?.metadata.beaconID !== name) continue;
    console.error(`The relay says that ${name} is ${hash}. Give the hash instead to have its key checked.`);
    return chain;
  }
  throw new Error('it has no chain of that name');
}

/** quicknet is pinned. Any other chain's description comes from a relay, and must hash to its name. */
export async function findChain(name: string, network?: string): Promise<Chain> {
  const lower = name.toLowerCase();
  if (lower === quicknet.hash || lower === quicknet.metadata.beaconID) return quicknet;
  const failures: string[] = [];
  for (const relay of relayUrls(network)) {
    const chain = await (CHAIN_HASH.test(name) ? byHash(relay, lower) : byName(relay, name)).catch(
      (error) => {
        failures.push(`${relay}: ${messageOf(error)}`);
      },
    );
    if (!chain) continue;
    schemeOf(chain);
    return chain;
  }
  throw new QubError(
    'UNKNOWN_CHAIN',
    `No relay described chain ${name} (${failures.join('; ')}). Name one that does with --network.`,
  );
}

export function fetchSignature(chain: Chain, round: number, network?: string): Promise<Uint8Array> {
  const accept = (signature: Uint8Array): Uint8Array => {
    if (isSignatureOf(chain, round, signature)) return signature;
    throw new QubError('BAD_BEACON', 'sent a false signature');
  };
  return awaitRound(
    { chain, round, relays: relayUrls(network).map(drandRelay), accept },
    { clock: systemClock, signal: AbortSignal.timeout(PATIENCE_MS) },
  );
}
