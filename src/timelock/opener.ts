import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { bytesToNumberBE, randomBytes } from '@noble/curves/utils.js';
import type { Chain } from '../beacon/chain.ts';
import {
  decodeSignature,
  type G2Point,
  pairingRatio,
  roundPoint,
  verifyBeacon,
} from '../beacon/signature.ts';
import { badCiphertext, parseAge } from './age-header.ts';
import { decryptAge } from './age-payload.ts';
import { pairingBytes, unmask } from './ibe.ts';
import { type LockedKey, lockedKey } from './stanza.ts';

/** Throws `BAD_BEACON` if the signature is at fault, and `BAD_CIPHERTEXT` if the file is. */
export type Opener = (signature: Uint8Array) => Uint8Array;

// A copy, as noble's own generator builds a table on first use that costs far more than one opening.
const generator = bls.G2.Point.fromAffine(bls.G2.Point.BASE.toAffine());

/** Builds a table that speeds up every later check of U. Worth it during a countdown. */
export function warmUp(): void {
  generator.precompute(6, false);
}

export function decodeU(bytes: Uint8Array): G2Point {
  try {
    const point = bls.G2.Point.fromBytes(bytes);
    if (!point.is0()) return point;
  } catch {
    // Refused below, as is the point at infinity.
  }
  return badCiphertext('its tlock stanza holds no valid point');
}

/**
 * The prepared opener: does now all the work that needs no signature, and leaves one Miller loop, one final
 * exponentiation and one check of U for the moment that the round is published. It gives the file key.
 *
 * That one pairing also verifies the signature s, as in batch verification. For a secret random k,
 * e(s, U + k·G2) ÷ e(k·H(round), public key) is e(s, U) if s is true. If not it is a value that nobody could
 * foresee, and the check of U fails.
 */
export function prepareKey(chain: Chain, round: number, { u, v, w }: LockedKey): Opener {
  const point = decodeU(u);
  const k = bytesToNumberBE(randomBytes(16)) + 1n;
  const pair = pairingRatio(
    point.add(generator.multiplyUnsafe(k)),
    roundPoint(round).multiplyUnsafe(k),
    chain,
  );

  return (signature) => {
    const { fileKey, r } = unmask(pairingBytes(pair(decodeSignature(signature, round))), v, w);
    if (generator.multiplyUnsafe(r).equals(point)) return fileKey;
    // One of the two is at fault. Only a check of the signature alone can tell which.
    verifyBeacon(chain, round, signature);
    return badCiphertext('its key does not match the round');
  };
}

/** As `prepareKey`, for a whole file. It gives the plaintext. */
export function prepareOpener(chain: Chain, round: number, ciphertext: Uint8Array): Opener {
  const file = parseAge(ciphertext);
  const keyFrom = prepareKey(chain, round, lockedKey(file.stanzas, chain, round));
  return (signature) => decryptAge(file, keyFrom(signature));
}
