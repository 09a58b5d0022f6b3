// A stamp ties one item to a token, which covers the Merkle root of a batch of items.
import { sha256 } from '@noble/hashes/sha2.js';
import { type Chain, roundTime } from '../beacon/chain.ts';
import { concat, equal, fromBase64, fromHex } from '../bytes.ts';
import { MAX_STAMPS, type Stamp } from '../client/proof-api.ts';
import { messageOf } from '../errors.ts';
import { rootFromPath } from '../merkle.ts';
import { type AuthorityKey, readCertificate } from './certificate.ts';
import { badStamp } from './der.ts';
import { isSignedBy, SHA_256 } from './signature.ts';
import { SIGSTORE } from './sigstore.ts';
import { readToken, type Token } from './token.ts';

/** A token with its authority's whole chain takes about 6 KB. */
export const MAX_TOKEN_BYTES = 32 * 1024;

/** What one token shows. */
export interface Sighting {
  /** The Unix second by which the bytes existed. */
  time: number;
  /** Absent if the token names a signer that is neither pinned nor in the token. */
  authority?: string;
  pinned: boolean;
}

/** What an item's stamps show together. `early` is a pinned authority's, from a period or more before the round. */
export type Dating =
  | { kind: 'missing' }
  | { kind: 'false'; reason: string }
  | ({ kind: 'early' | 'late' | 'unpinned' } & Sighting);

export function stampLeaf(txId: string): Uint8Array {
  return sha256(concat(Uint8Array.of(0), fromBase64(txId) ?? badStamp('is for no tx_id')));
}

/** The key that signed a token: one of `keys`, or undefined if it names none of them. Throws `BAD_TIMESTAMP`. */
export function signerAmong(
  token: Token,
  keys: readonly (AuthorityKey | undefined)[],
): AuthorityKey | undefined {
  const named = keys.filter((key) => key?.ids.includes(token.signer.id));
  if (named.length === 0) return undefined;
  const signer = named.find((one) => one && isSignedBy(token, one.key)) ?? badStamp('is falsely signed');
  const inDate = signer.notBefore <= token.time && token.time <= signer.notAfter;
  return inDate ? signer : badStamp('is dated outside the dates of its authority’s certificate');
}

/** Throws `BAD_TIMESTAMP` unless the token is for `root`, and sound as far as its key is known. */
export function checkToken(token: Token, root: Uint8Array, pins: readonly AuthorityKey[]): Sighting {
  const { algorithm, hash } = token.imprint;
  if (algorithm !== SHA_256 || !equal(hash, root)) badStamp('is for other bytes');
  const pinned = signerAmong(token, [SIGSTORE, ...pins]);
  // A certificate that the token brings along proves nothing, but can still show it to be false.
  const signer = pinned ?? signerAmong(token, token.certificates.slice(0, 8).map(readCertificate));
  return { time: Math.ceil(token.time + token.accuracy), authority: signer?.name, pinned: Boolean(pinned) };
}

/** A stamp may come from anyone, so nothing is assumed of its shape. */
function checkStamp(stamp: Stamp, txId: string, pins: readonly AuthorityKey[]): Sighting {
  const { index, size, path, response }: Partial<Stamp> = Object(stamp);
  const der = typeof response === 'string' && response.length < 2 * MAX_TOKEN_BYTES && fromBase64(response);
  const hashes =
    Array.isArray(path) && path.every((hash) => typeof hash === 'string' && /^[\da-f]{64}$/i.test(hash));
  if (!der || !hashes || index === undefined || !size || size !== (size | 0)) badStamp('is not well formed');
  const root = rootFromPath(stampLeaf(txId), size, index, path.map(fromHex));
  return checkToken(readToken(der), root ?? badStamp('has a path that does not fit its batch'), pins);
}

/** The best that `stamps` show of the bytes that hash to `txId`. One false stamp spoils them all. */
export function dateBy(
  stamps: readonly Stamp[],
  { txId, chain, round }: { txId: string; chain: Chain; round: number },
  pins: readonly AuthorityKey[] = [],
): Dating {
  let sightings: Sighting[];
  try {
    if (!Array.isArray(stamps) || stamps.length > MAX_STAMPS) badStamp('list is not well formed');
    sightings = stamps.map((stamp) => checkStamp(stamp, txId, pins)).sort((a, b) => a.time - b.time);
  } catch (error) {
    return { kind: 'false', reason: messageOf(error) };
  }
  const inTime = sightings.filter(({ time }) => time <= roundTime(chain, round) - chain.period);
  const best = inTime.find(({ pinned }) => pinned) ?? inTime[0] ?? sightings[0];
  if (!best) return { kind: 'missing' };
  return { kind: inTime.length === 0 ? 'late' : best.pinned ? 'early' : 'unpinned', ...best };
}
