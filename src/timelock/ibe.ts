// The hashes H2, H3 and H4 of drand's tlock (eprint.iacr.org/2023/189).
import type { Fp12 } from '@noble/curves/abstract/tower.js';
import { bls12_381 as bls } from '@noble/curves/bls12-381.js';
import { bytesToNumberBE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, utf8 } from '../bytes.ts';

const { Fp, Fr } = bls.fields;

function hash(domain: string, ...parts: Uint8Array[]): Uint8Array {
  return sha256(concat(utf8(domain), ...parts));
}

function xor(bytes: Uint8Array, mask: Uint8Array): Uint8Array {
  return bytes.map((byte, i) => byte ^ (mask[i] ?? 0));
}

/** tlock writes a pairing's result with the highest coefficient first, at every level of the tower. */
export function pairingBytes({ c0, c1 }: Fp12): Uint8Array {
  const pairs = [c1.c2, c1.c1, c1.c0, c0.c2, c0.c1, c0.c0];
  return concat(...pairs.flatMap((pair) => [Fp.toBytes(pair.c1), Fp.toBytes(pair.c0)]));
}

export function scalarFor(sigma: Uint8Array, fileKey: Uint8Array): bigint {
  const seed = hash('IBE-H3', sigma, fileKey);
  for (let attempt = 1; ; attempt++) {
    const candidate = sha256(concat(Uint8Array.of(attempt, attempt >> 8), seed));
    const r = bytesToNumberBE(candidate.map((byte, i) => (i === 0 ? byte >> 1 : byte)));
    if (r < Fr.ORDER) return r;
  }
}

/** V and W, which hide the file key under a pairing's result. */
export function mask(pairing: Uint8Array, sigma: Uint8Array, fileKey: Uint8Array): Uint8Array {
  return concat(xor(sigma, hash('IBE-H2', pairing)), xor(fileKey, hash('IBE-H4', sigma)));
}

/** Recovers the file key from e(signature, U). It is genuine only if U is `r` times the generator. */
export function unmask(
  pairing: Uint8Array,
  v: Uint8Array,
  w: Uint8Array,
): { fileKey: Uint8Array; r: bigint } {
  const sigma = xor(v, hash('IBE-H2', pairing));
  const fileKey = xor(w, hash('IBE-H4', sigma));
  return { fileKey, r: scalarFor(sigma, fileKey) };
}
