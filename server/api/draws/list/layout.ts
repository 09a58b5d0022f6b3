// How a list is stored. Integers are 32-bit little-endian, as typed arrays are wherever our drivers run.
import { hash } from 'node:crypto';
import { hashLeaves } from '../../../../src/draw/leaves.ts';
import { buildTree, type HashInto } from '../../../../src/merkle.ts';

/** A proof hashes its own block afresh, so only the tree above the blocks is kept. A power of two. */
export const BLOCK_ENTRIES = 256;

export interface Sections {
  /** Each block as a JSON array. */
  entries: Uint8Array;
  /** Where each block starts in `entries`, and where the last one ends. */
  offsets: Uint8Array;
  salts: Uint8Array;
  /** The Merkle tree whose leaves are the roots of the blocks. */
  tree: Uint8Array;
  /** For each position: its entrant's first position or, at that first one, minus their chances. */
  entrants: Uint8Array;
  /** A hash table with linear probing from `keyHash`. A slot holds an entrant's first position plus one, or 0. */
  index: Uint8Array;
}

export const LIST_SECTIONS: readonly (keyof Sections)[] = [
  'entries',
  'offsets',
  'salts',
  'tree',
  'entrants',
  'index',
];

export function int32s(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

/** Memory that passes between threads without being copied. */
export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/** An entrant is known by their first position. */
export function entrantAt(entrants: Int32Array, position: number): number {
  const first = entrants[position] ?? -1;
  return first < 0 ? position : first;
}

export function slotCount(entryCount: number): number {
  return 2 * entryCount;
}

/** FNV-1a with MurmurHash3's last mix. It starts from the salt key, so nobody can send a list that collides. */
export function keyHash(key: string, saltKey: Uint8Array): number {
  let h = 0;
  for (let i = 0; i < 4; i++) h = (h << 8) | (saltKey[i] ?? 0);
  for (let i = 0; i < key.length; i++) h = Math.imul(h ^ key.charCodeAt(i), 0x01000193);
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (h ^ (h >>> 16)) >>> 0;
}

/** A digest as a string costs far less than one as a Buffer. */
export const nativeHash: HashInto = (input, into, at) => {
  const digest = hash('sha256', input, 'binary');
  for (let i = 0; i < digest.length; i++) into[at + i] = digest.charCodeAt(i);
};

export function blockTree(entries: readonly string[], salts: Uint8Array): Uint8Array {
  return buildTree(hashLeaves(entries, salts, nativeHash), nativeHash);
}
