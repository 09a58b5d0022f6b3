// The server's timelock. Its files are tlock's, but its curve arithmetic is mcl's: several times faster than
// the library's, and too large to send to a reader.
import { randomBytes } from 'node:crypto';
import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { LRUCache } from 'lru-cache';
import mcl from 'mcl-wasm';
import { encryptAge } from 'tlock-js/age/age-encrypt-decrypt.js';
import type { Chain } from '../../../src/beacon/chain.ts';
import { publicKeyOf, roundPoint, verifyBeacon } from '../../../src/beacon/signature.ts';
import { concat, equal, toHex } from '../../../src/bytes.ts';
import { badCiphertext, parseAge } from '../../../src/timelock/age-header.ts';
import { decryptAge } from '../../../src/timelock/age-payload.ts';
import { mask, scalarFor, unmask } from '../../../src/timelock/ibe.ts';
import { lockedKey } from '../../../src/timelock/stanza.ts';

await mcl.init(mcl.BLS12_381);
// The encoding of points that drand uses.
mcl.setETHserialization(true);
mcl.verifyOrderG2(true);

const g1 = (bytes: Uint8Array): mcl.G1 => mcl.deserializeHexStrToG1(toHex(bytes));
const g2 = (bytes: Uint8Array): mcl.G2 => mcl.deserializeHexStrToG2(toHex(bytes));
const GENERATOR = g2(bls.G2.Point.BASE.toBytes(true));

/** Many qubs share a round. Its pairing with the chain's key, and its signature's check, are done once. */
const roundPairings = new LRUCache<string, mcl.GT>({ max: 1000 });
const verified = new LRUCache<string, mcl.G1>({ max: 1000 });

function roundPairing(chain: Chain, round: number): mcl.GT {
  const name = `${chain.hash} ${round}`;
  const pairing =
    roundPairings.get(name) ??
    mcl.pairing(g1(roundPoint(round).toBytes(true)), g2(publicKeyOf(chain).toBytes(true)));
  roundPairings.set(name, pairing);
  return pairing;
}

function verifiedPoint(chain: Chain, round: number, signature: Uint8Array): mcl.G1 {
  const name = `${chain.hash} ${round} ${toHex(signature)}`;
  const known = verified.get(name);
  if (known) return known;
  verifyBeacon(chain, round, signature);
  const point = g1(signature);
  verified.set(name, point);
  return point;
}

function scalar(value: bigint): mcl.Fr {
  const element = new mcl.Fr();
  element.setStr(value.toString(16), 16);
  return element;
}

/** mcl lists a pairing's coefficients lowest first, and tlock highest first. */
function pairingBytes(pairing: mcl.GT): Uint8Array {
  const coefficients = pairing.getStr(16).split(' ').reverse();
  return Buffer.from(coefficients.map((digits) => digits.padStart(96, '0')).join(''), 'hex');
}

function decodeU(bytes: Uint8Array): mcl.G2 {
  try {
    const point = g2(bytes);
    if (!point.isZero()) return point;
  } catch {
    // Refused below, as is the point at infinity.
  }
  return badCiphertext('its tlock stanza holds no valid point');
}

/** As the library's `lock`. tlock-js still writes the file. */
export async function wasmLock(chain: Chain, round: number, plaintext: Uint8Array): Promise<Uint8Array> {
  const file = await encryptAge(plaintext, async (fileKey) => {
    const sigma = randomBytes(fileKey.length);
    const r = scalar(scalarFor(sigma, fileKey));
    const pairing = pairingBytes(mcl.pow(roundPairing(chain, round), r));
    const body = concat(mcl.mul(GENERATOR, r).serialize(), mask(pairing, sigma, fileKey));
    return [{ type: 'tlock', args: [String(round), chain.hash], body }];
  });
  return Uint8Array.from(file, (character) => character.charCodeAt(0));
}

/** As the library's opener: throws `BAD_BEACON` if the signature is at fault, and `BAD_CIPHERTEXT` if the file is. */
export function wasmFileKey(
  chain: Chain,
  round: number,
  ciphertext: Uint8Array,
  signature: Uint8Array,
): Uint8Array {
  const { u, v, w } = lockedKey(parseAge(ciphertext).stanzas, chain, round);
  const point = decodeU(u);
  const pairing = mcl.pairing(verifiedPoint(chain, round, signature), point);
  const { fileKey, r } = unmask(pairingBytes(pairing), v, w);
  if (!equal(mcl.mul(GENERATOR, scalar(r)).serialize(), u)) badCiphertext('its key does not match the round');
  return fileKey;
}

export function wasmUnlock(
  chain: Chain,
  round: number,
  ciphertext: Uint8Array,
  signature: Uint8Array,
): Uint8Array {
  return decryptAge(parseAge(ciphertext), wasmFileKey(chain, round, ciphertext, signature));
}
