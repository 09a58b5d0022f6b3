import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import type { Chain } from '../beacon/chain.ts';
import { type G2Point, millerLoopWith, prepareVerifier } from '../beacon/signature.ts';
import { badCiphertext, parseAge } from './age-header.ts';
import { decryptAge } from './age-payload.ts';
import { pairingBytes, unmask } from './ibe.ts';
import { lockedKey } from './stanza.ts';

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
 * The prepared opener: does now all the work that needs no signature, and leaves two Miller loops, two
 * final exponentiations and one check of U for the moment that the round is published.
 */
export function prepareOpener(chain: Chain, round: number, ciphertext: Uint8Array): Opener {
  const file = parseAge(ciphertext);
  const { u, v, w } = lockedKey(file.stanzas, chain, round);
  const point = decodeU(u);
  const againstU = millerLoopWith(point);
  const verify = prepareVerifier(chain, round);

  return (signature) => {
    const pairing = bls.fields.Fp12.finalExponentiate(againstU(verify(signature)));
    const { fileKey, r } = unmask(pairingBytes(pairing), v, w);
    if (!generator.multiplyUnsafe(r).equals(point)) badCiphertext('its key does not match the round');
    return decryptAge(file, fileKey);
  };
}
