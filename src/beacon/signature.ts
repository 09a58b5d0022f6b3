import type { Fp2, Fp12 } from '@noble/curves/abstract/tower.js';
import type { WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, int64 } from '../bytes.ts';
import { QubError } from '../errors.ts';
import type { Chain } from './chain.ts';

type G1Point = WeierstrassPoint<bigint>;
export type G2Point = WeierstrassPoint<Fp2>;

const { Fp12: Gt } = bls.fields;

/** What a chain signs for `round`, as a point. */
export function roundPoint(round: number): G1Point {
  return bls.G1.hashToCurve(sha256(int64(round)), { DST: 'BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_' });
}

/** Works out the pairing lines of `q` now. The function returned runs one Miller loop against them. */
function millerLoopWith(q: G2Point): (p: G1Point) => Fp12 {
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

function falseSignature(round: number): never {
  throw new QubError('BAD_BEACON', `That is not the beacon's signature of round ${round}.`);
}

/** A second encoding of one signature would give a second randomness, so only the canonical one passes. */
export function decodeSignature(signature: Uint8Array, round: number): G1Point {
  try {
    const point = bls.G1.Point.fromBytes(signature);
    if (!point.is0() && equal(point.toBytes(true), signature)) return point;
  } catch {
    // Refused below, as is the point at infinity.
  }
  return falseSignature(round);
}

/** Works out all of e(p, q) ÷ e(h, public key) that needs no p. The function returned does the rest. */
export function pairingRatio(q: G2Point, h: G1Point, chain: Chain): (p: G1Point) => Fp12 {
  const divisor = millerLoopWith(publicKeyOf(chain))(h.negate());
  const againstQ = millerLoopWith(q);
  return (p) => Gt.finalExponentiate(Gt.mul(againstQ(p), divisor));
}

/**
 * Does the part of checking a round's signature that needs no signature. The function returned checks
 * e(signature, G2) = e(H(round), public key), or throws `BAD_BEACON`.
 */
export function prepareVerifier(chain: Chain, round: number): (signature: Uint8Array) => void {
  const ratio = pairingRatio(bls.G2.Point.BASE, roundPoint(round), chain);
  return (signature) => {
    if (!Gt.eql(ratio(decodeSignature(signature, round)), Gt.ONE)) falseSignature(round);
  };
}

/** Throws `BAD_BEACON` unless `signature` is the chain's signature of `round`. */
export function verifyBeacon(chain: Chain, round: number, signature: Uint8Array): void {
  prepareVerifier(chain, round)(signature);
}
