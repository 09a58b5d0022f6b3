import { sha256 } from '@noble/hashes/sha2.js';
import { concat, fromHex, int64, toHex, utf8 } from '../bytes.ts';

/** A drand chain, as a relay's `/info` describes it. */
export interface Chain {
  public_key: string;
  /** Seconds between rounds. */
  period: number;
  genesis_time: number;
  hash: string;
  groupHash: string;
  schemeID: string;
  metadata: { beaconID: string };
}

/** Signatures on G1, each round on its own: the only scheme that qubs and draws use. */
export const SCHEME = 'bls-unchained-g1-rfc9380';

/** The League of Entropy's three-second chain. Pinned here: its key is never taken from the network. */
export const quicknet: Chain = {
  public_key:
    '83cf0f2896adee7eb8b5f01fcad3912212c437e0073e911fb90022d3e760183c8c4b450b6a0a6c3ac6a5776a2d1064510d1fec758c921cc22b0e17e63aaf4bcb5ed66304de9cf809bd274ca73bab4af5a6e9c76a4bc09e76eae8991ef5ece45a',
  period: 3,
  genesis_time: 1692803367,
  hash: '52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971',
  groupHash: 'f477d5c89f21a17c863a7f937c6a6d15859414d2be09cd448d4279af331c5d3e',
  schemeID: SCHEME,
  metadata: { beaconID: 'quicknet' },
};

export const PRACTICE_BEACON_ID = 'qub-kit-practice';

/** The hash that names a chain, computed from what it says of itself. */
export function chainHash(chain: Omit<Chain, 'hash'>): string {
  const { beaconID } = chain.metadata;
  return toHex(
    sha256(
      concat(
        int64(chain.period).subarray(4),
        int64(chain.genesis_time),
        fromHex(chain.public_key + chain.groupHash),
        utf8(beaconID === 'default' ? '' : beaconID),
      ),
    ),
  );
}

export type ChainKind = 'quicknet' | 'practice' | 'other';

/** Only the pinned hash earns `quicknet`. Whoever holds the key of any other chain can open its qubs early. */
export function chainKind(chain: Chain): ChainKind {
  if (chain.hash === quicknet.hash) return 'quicknet';
  return chain.metadata.beaconID === PRACTICE_BEACON_ID ? 'practice' : 'other';
}

/** The round current at Unix second `time`. */
export function roundAt(chain: Chain, time: number): number {
  return Math.floor((time - chain.genesis_time) / chain.period) + 1;
}

/** The first round that is published at or after Unix second `time`. */
export function roundFrom(chain: Chain, time: number): number {
  return Math.ceil((time - chain.genesis_time) / chain.period) + 1;
}

/** The Unix second at which `round` is published. */
export function roundTime(chain: Chain, round: number): number {
  return chain.genesis_time + (round - 1) * chain.period;
}
