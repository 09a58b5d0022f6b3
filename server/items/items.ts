import { randomInt } from 'node:crypto';
import type { Transaction } from 'kysely';
import { LRUCache } from 'lru-cache';
import { QubError } from '../../src/errors.ts';
import { SHORT_CODE } from '../../src/links.ts';
import { type Clock, unixNow } from '../../src/time.ts';
import type { Database, Tables } from '../database/tables.ts';

export type Item = Tables['items'];
export type NewItem = Pick<Item, 'tx_id' | 'kind'> & Partial<Omit<Item, 'short_code' | 'stored_at'>>;

const BASE62 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const CACHE_BYTES = 64 * 1024 * 1024;

function newShortCode(): string {
  return Array.from({ length: 7 }, () => BASE62[randomInt(BASE62.length)]).join('');
}

export function noSuchItem(): QubError {
  return new QubError('NOT_FOUND', 'This server holds nothing under that id. Check the link.', {
    kind: 'missing',
  });
}

/** Everything that has a `tx_id`. An item never changes once stored, so reads are cached. */
export class Items {
  readonly #db: Database;
  readonly #clock: Clock;
  readonly #cache = new LRUCache<string, Item>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (item) => 1024 + (item.bytes?.length ?? 0),
  });

  constructor(db: Database, clock: Clock) {
    this.#db = db;
    this.#clock = clock;
  }

  /** By `tx_id` or short code. */
  async find(id: string): Promise<Item | undefined> {
    let item = this.#cache.get(id);
    if (item) return item;
    const column = SHORT_CODE.test(id) ? 'short_code' : 'tx_id';
    item = await this.#db.selectFrom('items').selectAll().where(column, '=', id).executeTakeFirst();
    if (item) this.#cache.set(id, item);
    return item;
  }

  /** As `find`, but throws `NOT_FOUND`. */
  async get(id: string): Promise<Item> {
    const item = await this.find(id);
    if (!item) throw noSuchItem();
    return item;
  }

  /**
   * Stores an item, and in the same transaction whatever `alongside` writes. If the `tx_id` is there already,
   * the first item stands and `alongside` is not called.
   */
  add(item: NewItem, alongside?: (trx: Transaction<Tables>) => Promise<void>): Promise<Item> {
    return this.#db.transaction().execute(async (trx) => {
      // Comes round again only if the short code was taken.
      for (;;) {
        const { numInsertedOrUpdatedRows: inserted } = await trx
          .insertInto('items')
          .values({ ...item, short_code: newShortCode(), stored_at: unixNow(this.#clock) })
          .onConflict((conflict) => conflict.doNothing())
          .executeTakeFirst();
        if (inserted) await alongside?.(trx);
        const stored = await trx
          .selectFrom('items')
          .selectAll()
          .where('tx_id', '=', item.tx_id)
          .executeTakeFirst();
        if (stored) return stored;
      }
    });
  }
}
