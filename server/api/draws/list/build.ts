import { createHash, randomBytes } from 'node:crypto';
import type { WinnerHandling } from '../../../../src/draw/commitment.ts';
import { type EntryType, entrantKey } from '../../../../src/draw/entry.ts';
import { SALT_BYTES } from '../../../../src/draw/leaves.ts';
import { buildTree, HASH_BYTES, rootOf } from '../../../../src/merkle.ts';
import { rpcError } from '../../rpc/errors.ts';
import {
  BLOCK_ENTRIES,
  blockTree,
  int32s,
  keyHash,
  nativeHash,
  type Sections,
  sharedBytes,
  slotCount,
} from './layout.ts';
import { MAX_KEYLESS_BYTES, readSent, type SentList } from './sent.ts';

const MAX_LIST_BYTES = 256 * 1024 * 1024;

export interface ListRules {
  entriesDigest?: string;
  entryType: EntryType;
  identicalEntriesPermitted: boolean;
  winnerCount: number;
  winnerHandling: WinnerHandling;
}

export interface BuiltList {
  count: number;
  root: Uint8Array;
  saltKey: Uint8Array;
  sections: Sections;
}

function expand({ identifiers, chances, count }: SentList): string[] {
  if (count === identifiers.length) return identifiers;
  return identifiers.flatMap((identifier, i) => Array<string>(chances[i] ?? 1).fill(identifier));
}

function indexEntrants(
  sent: SentList,
  entries: string[],
  saltKey: Uint8Array,
  { entryType, identicalEntriesPermitted }: ListRules,
): Pick<Sections, 'entrants' | 'index'> & { entrantCount: number } {
  const built = {
    entrants: sharedBytes(4 * sent.count),
    index: sharedBytes(4 * slotCount(sent.count)),
    entrantCount: 0,
  };
  const [entrants, slots] = [int32s(built.entrants), int32s(built.index)];
  const firstIn = (slot: number): number => (slots[slot] ?? 0) - 1;
  // Eight bits of each slot's hash. They fit in the processor's cache, which the entries do not.
  const tags = new Uint8Array(slots.length);
  let position = 0;
  sent.identifiers.forEach((identifier, i) => {
    const key = entrantKey(identifier, entryType);
    const hash = keyHash(key, saltKey);
    const tag = hash >>> 24 || 1;
    let slot = hash % slots.length;
    while (tags[slot] && (tags[slot] !== tag || entrantKey(entries[firstIn(slot)] ?? '', entryType) !== key))
      slot = (slot + 1) % slots.length;
    if (!tags[slot]) {
      tags[slot] = tag;
      slots[slot] = position + 1;
      built.entrantCount++;
    } else if (!identicalEntriesPermitted) {
      const repeat = `entries[${i}] repeats ${JSON.stringify(identifier)}`;
      throw rpcError('DUPLICATE_ENTRIES', `${repeat}. Remove it, or set identicalEntriesPermitted.`, [
        identifier,
      ]);
    }
    const [first, chances] = [firstIn(slot), sent.chances[i] ?? 1];
    const earlier = entrants[first] ?? 0;
    entrants.fill(first, position, position + chances);
    entrants[first] = earlier - chances;
    position += chances;
  });
  return built;
}

function assertEnough({ winnerCount, winnerHandling }: ListRules, entries: number, entrants: number): void {
  const [size, what] = winnerHandling === 'exclude' ? [entrants, 'entrants'] : [entries, 'entries'];
  if (winnerHandling === 'replace' || winnerCount <= size) return;
  throw rpcError('TOO_FEW_VALUES', `${winnerCount} winners cannot be drawn from ${size} ${what}.`, [
    winnerCount,
    size,
  ]);
}

/** Under `replace` one entry can take every prize, and it is stored again for each. */
function assertKeylessWinners({ winnerCount, winnerHandling }: ListRules, { identifiers }: SentList): void {
  if (winnerHandling !== 'replace') return;
  const longest = identifiers.reduce((most, entry) => Math.max(most, Buffer.byteLength(entry)), 0);
  const size = winnerCount * longest;
  if (size <= MAX_KEYLESS_BYTES) return;
  const message = `The winners could have ${size} bytes; without an API key the limit is ${MAX_KEYLESS_BYTES}.`;
  throw rpcError('RESULT_TOO_LARGE', message, [size, MAX_KEYLESS_BYTES]);
}

function blocksOf(entries: string[]): string[][] {
  return Array.from({ length: Math.ceil(entries.length / BLOCK_ENTRIES) }, (_, i) =>
    entries.slice(i * BLOCK_ENTRIES, (i + 1) * BLOCK_ENTRIES),
  );
}

function packEntries(blocks: string[][]): Pick<Sections, 'entries' | 'offsets'> {
  const offsets = sharedBytes(4 * (blocks.length + 1));
  const starts = int32s(offsets);
  let size = 0;
  const texts = blocks.map((block, i) => {
    const text = JSON.stringify(block);
    size += Buffer.byteLength(text);
    starts[i + 1] = size;
    if (size <= MAX_LIST_BYTES) return text;
    const message = `With every chance written out, the entries are over the limit of ${MAX_LIST_BYTES} bytes.`;
    throw rpcError('TOO_LONG', message, ['entries', size, MAX_LIST_BYTES]);
  });
  const entries = Buffer.from(sharedBytes(size).buffer);
  for (const [i, text] of texts.entries()) entries.write(text, starts[i] ?? 0);
  return { entries, offsets };
}

function hashBlocks(
  blocks: string[][],
  count: number,
  saltKey: Uint8Array,
): Pick<Sections, 'salts' | 'tree'> {
  const salts = sharedBytes(count * SALT_BYTES);
  salts.set(createHash('shake256', { outputLength: salts.length }).update(saltKey).digest());
  const roots = new Uint8Array(blocks.length * HASH_BYTES);
  for (const [i, block] of blocks.entries())
    roots.set(rootOf(blockTree(block, salts.subarray(i * BLOCK_ENTRIES * SALT_BYTES))), i * HASH_BYTES);
  return { salts, tree: buildTree(roots, nativeHash) };
}

/** Checks, indexes and hashes a list as it was sent. Every refusal comes before the hashing. */
export function buildList(
  json: Uint8Array,
  rules: ListRules,
  keyed: boolean,
  saltKey: Uint8Array = new Uint8Array(randomBytes(32)),
): BuiltList {
  const sent = readSent(json, rules.entriesDigest, keyed);
  if (!keyed) assertKeylessWinners(rules, sent);
  const { count } = sent;
  const entries = expand(sent);
  const { entrantCount, ...indexed } = indexEntrants(sent, entries, saltKey, rules);
  assertEnough(rules, count, entrantCount);
  const blocks = blocksOf(entries);
  const sections = { ...indexed, ...packEntries(blocks), ...hashBlocks(blocks, count, saltKey) };
  return { count, root: rootOf(sections.tree), saltKey, sections };
}
