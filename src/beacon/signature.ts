import type { Fp2, Fp12 } from '@noble/curves/abstract/tower.js';
import type { WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, int64 } from '../bytes.ts';
import { QubError } from '../errors.ts';
import type { Chain } from './chain.ts';

export type G1Point = WeierstrassPoint<bigint>;
export type G2Point = WeierstrassPoint<Fp2>;

const { Fp12: Gt } = bls.fields;

/** What a chain signs for `round`, as a point. */
export function roundPoint(round: number): G1Point {
  return bls.G1.hashToCurve(sha256(int64(round)), { DST: 'BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_' });
}

/** Works out the pairing lines of `q` now. The function returned runs one Miller loop against them. */
export function millerLoopWith(q: G2Point): (p: G1Point) => Fp12 {
  const lines = bls.utils.calcPairingPrecomputes(q);
  return (p) => {
    const { x, y } = p.toAffine();
    return bls.millerLoopBatch([[lines, x, y]]);
  };
}

export function publicKeyOf(chain: Chain): G2Point {
  try {
    const point = bls.G2.Point.fromHex(chain.public_key);
    if (!point.is0()) return point;
  } catch {
    // Refused below, as is the point at infinity.
  }
  throw new QubError('BAD_CHAIN_INFO', "The chain's public key is not a valid point.");
}

/** A second encoding of one signature would give a second randomness, so only the canonical one passes. */
function decodeSignature(signature: Uint8Array): G1Point | undefined {
  try {
    const point = bls.G1.Point.fromBytes(signature);
    return !point.is0() && equal(point.toBytes(true), signature) ? point : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Does the part of checking a round's signature that needs no signature. The function returned checks
 * e(signature, G2) = e(H(round), public key) and returns the signature as a point, or throws `BAD_BEACON`.
 */
export function prepareVerifier(chain: Chain, round: number): (signature: Uint8Array) => G1Point {
  const expected = millerLoopWith(publicKeyOf(chain))(roundPoint(round).negate());
  const againstGenerator = millerLoopWith(bls.G2.Point.BASE);
  return (signature) => {
    const point = decodeSignature(signature);
    if (point && Gt.eql(Gt.finalExponentiate(Gt.mul(againstGenerator(point), expected)), Gt.ONE))
      return point;
    throw new QubError('BAD_BEACON', `That is not the beacon's signature of round ${round}.`);
  };
}

/** Throws `BAD_BEACON` unless `signature` is the chain's signature of `round`. */
export function verifyBeacon(chain: Chain, round: number, signature: Uint8Array): void {
  prepareVerifier(chain, round)(signature);
}
