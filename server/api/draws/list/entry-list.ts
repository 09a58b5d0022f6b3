import { toHex } from '../../../../src/bytes.ts';
import type { EntryProof } from '../../../../src/client/draw-api.ts';
import { type EntryType, entrantKey } from '../../../../src/draw/entry.ts';
import { SALT_BYTES } from '../../../../src/draw/leaves.ts';
import { auditPath, treeBytes } from '../../../../src/merkle.ts';
import { BLOCK_ENTRIES, blockTree, int32s, keyHash, sharedBytes, slotCount } from './layout.ts';
import { type PageReader, readInto, type Section } from './pages.ts';

const decoder = new TextDecoder();

export interface Entrant {
  /** Their first position. */
  first: number;
  chances: number;
}

/** A committed list, read only as far as each question needs. Make one for each request. */
export class EntryList {
  readonly #read: PageReader;
  readonly #count: number;
  readonly #blocks: number;
  #offsets: Int32Array | undefined;
  #upperTree: Uint8Array | undefined;
  #last: { number: number; entries: string[]; tree?: Uint8Array } | undefined;

  constructor(read: PageReader, count: number) {
    this.#read = read;
    this.#count = count;
    this.#blocks = Math.ceil(count / BLOCK_ENTRIES);
  }

  #bytes(section: Section, start: number, length: number): Promise<Uint8Array> {
    return readInto(this.#read, section, start, new Uint8Array(length));
  }

  async #integer(section: Section, index: number): Promise<number> {
    return int32s(await this.#bytes(section, 4 * index, 4))[0] ?? 0;
  }

  async #block(number: number): Promise<{ entries: string[]; tree?: Uint8Array }> {
    if (this.#last?.number === number) return this.#last;
    this.#offsets ??= int32s(await this.#bytes('offsets', 0, 4 * (this.#blocks + 1)));
    const [start = 0, end = 0] = this.#offsets.subarray(number);
    this.#last = {
      number,
      entries: JSON.parse(decoder.decode(await this.#bytes('entries', start, end - start))),
    };
    return this.#last;
  }

  async entry(position: number): Promise<string> {
    const { entries } = await this.#block(Math.floor(position / BLOCK_ENTRIES));
    return entries[position % BLOCK_ENTRIES] ?? '';
  }

  /** Reads in the order of the list, so that each block is read once. */
  async entriesAt(positions: Int32Array): Promise<string[]> {
    const found = new Map<number, string>();
    for (const position of positions.toSorted()) found.set(position, await this.entry(position));
    return Array.from(positions, (position) => found.get(position) ?? '');
  }

  /** The bytes of the first `limit` entries as JSON, to the end of their last block. */
  size(limit = this.#count): Promise<number> {
    return this.#integer('offsets', Math.ceil(Math.min(limit, this.#count) / BLOCK_ENTRIES));
  }

  /** The first `limit` entries, a block at a time. */
  async *blocks(limit = this.#count): AsyncGenerator<string[], void> {
    for (let number = 0; number < this.#blocks && number * BLOCK_ENTRIES < limit; number++)
      yield (await this.#block(number)).entries.slice(0, limit - number * BLOCK_ENTRIES);
  }

  async proof(position: number): Promise<EntryProof> {
    const [number, within] = [Math.floor(position / BLOCK_ENTRIES), position % BLOCK_ENTRIES];
    const block = await this.#block(number);
    const { length } = block.entries;
    const salts = await this.#bytes('salts', (position - within) * SALT_BYTES, length * SALT_BYTES);
    block.tree ??= blockTree(block.entries, salts);
    this.#upperTree ??= await this.#bytes('tree', 0, treeBytes(this.#blocks));
    return {
      position,
      entry: await this.entry(position),
      salt: toHex(salts.subarray(within * SALT_BYTES, (within + 1) * SALT_BYTES)),
      path: [
        ...auditPath(block.tree, length, within),
        ...auditPath(this.#upperTree, this.#blocks, number),
      ].map(toHex),
    };
  }

  /** `entry` must be in normal form. */
  async find(entry: string, type: EntryType, saltKey: Uint8Array): Promise<Entrant | undefined> {
    const key = entrantKey(entry, type);
    const slots = slotCount(this.#count);
    for (let slot = keyHash(key, saltKey) % slots; ; slot = (slot + 1) % slots) {
      const first = (await this.#integer('index', slot)) - 1;
      if (first < 0) return undefined;
      if (entrantKey(await this.entry(first), type) === key)
        return { first, chances: -(await this.#integer('entrants', first)) };
    }
  }

  /** The whole `entrants` section, for a worker thread. */
  entrants(): Promise<Uint8Array> {
    return readInto(this.#read, 'entrants', 0, sharedBytes(4 * this.#count));
  }
}
