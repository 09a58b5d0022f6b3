// The Merkle tree of RFC 9162 §2.1. A run of hashes or of salts is held end to end in one array.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat } from '../bytes.ts';
import { MAX_ENTRY_BYTES } from './entry.ts';

export const HASH_BYTES = 32;
export const SALT_BYTES = 16;

/** Writes the SHA-256 of `input` at offset `at`. The server passes its platform's, which is faster. */
export type HashInto = (input: Uint8Array, into: Uint8Array, at: number) => void;

const portable: HashInto = (input, into, at) => into.set(sha256(input), at);
const encoder = new TextEncoder();

// On inputs this short, making a view or calling the encoder costs nearly as much as the hash.

/** Copies to just after the prefix byte of `input`. */
function copy(from: Uint8Array, start: number, length: number, input: Uint8Array): void {
  for (let i = 0; i < length; i++) input[1 + i] = from[start + i] ?? 0;
}

/** Returns the number of bytes written. */
function writeUtf8(text: string, into: Uint8Array): number {
  let ascii = 0;
  for (; ascii < text.length && ascii < into.length && text.charCodeAt(ascii) < 0x80; ascii++)
    into[ascii] = text.charCodeAt(ascii);
  if (ascii === text.length) return ascii;
  const { read, written } = encoder.encodeInto(text, into);
  if (read !== text.length) throw new RangeError('An entry is too long.');
  return written;
}

/** SHA-256(0x00 ‖ salt ‖ entry) for each entry. Throws for an entry past the limit. */
export function hashLeaves(entries: readonly string[], salts: Uint8Array, hash = portable): Uint8Array {
  const leaves = new Uint8Array(entries.length * HASH_BYTES);
  const input = new Uint8Array(1 + SALT_BYTES + MAX_ENTRY_BYTES);
  const text = input.subarray(1 + SALT_BYTES);
  const byLength = new Map<number, Uint8Array>();
  entries.forEach((entry, i) => {
    const length = 1 + SALT_BYTES + writeUtf8(entry, text);
    const view = byLength.get(length) ?? input.subarray(0, length);
    byLength.set(length, view);
    copy(salts, i * SALT_BYTES, SALT_BYTES, input);
    hash(view, leaves, i * HASH_BYTES);
  });
  return leaves;
}

/** Where each level starts, and its width. The last node of an odd level moves up unchanged. */
function levels(count: number): { start: number; width: number }[] {
  const all = [];
  for (let start = 0, width = count; ; start += width, width = Math.ceil(width / 2)) {
    all.push({ start, width });
    if (width <= 1) return all;
  }
}

function nodeAt(tree: Uint8Array, index: number): Uint8Array {
  return tree.subarray(index * HASH_BYTES, (index + 1) * HASH_BYTES);
}

export function treeBytes(leafCount: number): number {
  return levels(leafCount).reduce((sum, { width }) => sum + width, 0) * HASH_BYTES;
}

/** Every level over `leaves`, from those up to the root. */
export function buildTree(leaves: Uint8Array, hash = portable): Uint8Array {
  const count = leaves.length / HASH_BYTES;
  const tree = new Uint8Array(treeBytes(count));
  const input = new Uint8Array(1 + 2 * HASH_BYTES).fill(1);
  tree.set(leaves);
  for (const { start, width } of levels(count).slice(0, -1)) {
    for (let i = 0; i < width; i += 2) {
      const parent = (start + width + i / 2) * HASH_BYTES;
      if (i + 1 === width) tree.set(nodeAt(tree, start + i), parent);
      else {
        copy(tree, (start + i) * HASH_BYTES, 2 * HASH_BYTES, input);
        hash(input, tree, parent);
      }
    }
  }
  return tree;
}

export function rootOf(tree: Uint8Array): Uint8Array {
  return tree.slice(-HASH_BYTES);
}

/** Where in a tree of `count` leaves the audit path of leaf `index` lies, from the leaf up. */
function siblings(count: number, index: number): { node: number; left: boolean }[] {
  return levels(count).flatMap(({ start, width }, level) => {
    const sibling = (index >> level) ^ 1;
    return sibling < width ? [{ node: start + sibling, left: sibling % 2 === 0 }] : [];
  });
}

export function auditPath(tree: Uint8Array, count: number, index: number): Uint8Array[] {
  return siblings(count, index).map(({ node }) => nodeAt(tree, node));
}

/** The root that a path leads to, or undefined if it has not the shape of a path to that position. */
export function rootFromPath(
  leaf: Uint8Array,
  count: number,
  index: number,
  path: readonly Uint8Array[],
): Uint8Array | undefined {
  if (!Number.isInteger(index) || index < 0 || index >= count) return undefined;
  const sides = siblings(count, index);
  if (path.length !== sides.length || path.some(({ length }) => length !== HASH_BYTES)) return undefined;
  return path.reduce(
    (node, sibling, i) =>
      sha256(concat(Uint8Array.of(1), ...(sides[i]?.left ? [sibling, node] : [node, sibling]))),
    leaf,
  );
}
