import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { randomBytes } from '@noble/hashes/utils.js';
import { encryptAge } from 'tlock-js/age/age-encrypt-decrypt.js';
import type { Chain } from '../beacon/chain.ts';
import { millerLoopWith, publicKeyOf, roundPoint } from '../beacon/signature.ts';
import { concat } from '../bytes.ts';
import { mask, scalarFor } from './ibe.ts';
import type { Lock } from './lock.ts';

/**
 * `lock`, for those who seal many times on one chain. tlock-js still writes the file, but the pairing lines of
 * the chain's key are worked out once, and e(H, key)^r is taken as e(r·H, key), which needs no power in Gt.
 */
export function prepareLock(chain: Chain): Lock {
  const againstKey = millerLoopWith(publicKeyOf(chain));
  return async (round, plaintext) => {
    const file = await encryptAge(plaintext, async (fileKey) => {
      const sigma = randomBytes(fileKey.length);
      const r = scalarFor(sigma, fileKey);
      const pairing = bls.fields.Fp12.finalExponentiate(againstKey(roundPoint(round).multiply(r)));
      const body = concat(bls.G2.Point.BASE.multiply(r).toBytes(true), mask(pairing, sigma, fileKey));
      return [{ type: 'tlock', args: [String(round), chain.hash], body }];
    });
    return Uint8Array.from(file, (character) => character.charCodeAt(0));
  };
}
