// The Merkle tree of RFC 9162 §2.1. A run of hashes is held end to end in one array.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat } from './bytes.ts';

export const HASH_BYTES = 32;

/** Writes the SHA-256 of `input` at offset `at`. The server passes its platform's, which is faster. */
export type HashInto = (input: Uint8Array, into: Uint8Array, at: number) => void;

export const portable: HashInto = (input, into, at) => into.set(sha256(input), at);

/** Copies to just after the prefix byte of `input`. On inputs this short, a view costs nearly as much as the hash. */
export function copyIn(from: Uint8Array, start: number, length: number, input: Uint8Array): void {
  for (let i = 0; i < length; i++) input[1 + i] = from[start + i] ?? 0;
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
        copyIn(tree, (start + i) * HASH_BYTES, 2 * HASH_BYTES, input);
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
