import { utf8 } from '../../../src/bytes.ts';
import { hasCode } from '../../../src/errors.ts';
import { MINUTE, unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import { dropDeleted } from '../../core/database/drop-deleted.ts';
import type { Queue } from '../../core/jobs/jobs.ts';
import type { DrawnDraw } from './draw.ts';
import { deleteList, type NumberedPage, writePages } from './list/pages.ts';
import { drawTables } from './tables.ts';
import { prove, select } from './winners.ts';

/** More than are kept beside a list, as without it nothing else can show that a pick was rightly passed over. */
const PASSED_OVER = { inARow: 2000, inAll: 50_000 };

/** A page for each winner. They are made in the order of the list, so that each of its blocks is hashed once. */
async function* proofPages(core: Core, draw: DrawnDraw): AsyncGenerator<NumberedPage, void> {
  const { positions, passedOver } = await select(core, draw, { passedOver: PASSED_OVER });
  for (const [place, position] of [...positions.entries()].sort(([, a], [, b]) => a - b))
    yield [place, utf8(JSON.stringify(await prove(draw, position, passedOver.get(place))))];
}

/** Erases lists: the winners' proofs are stored first, then the record is marked, and then the list goes. */
export class Eraser {
  readonly #core: Core;
  /** Finishes an erasure that was cut short. A job's id is the `list_id`. */
  readonly #unfinished: Queue<null>;

  constructor(core: Core) {
    this.#core = core;
    this.#unfinished = core.jobs.handle<null>('erase-list', {
      run: (_, { id }) => this.#delete(id),
      retryAfter: () => MINUTE,
    });
  }

  /** Resolves with the Unix second of the erasure, which for a second call is that of the first. */
  async erase(draw: DrawnDraw): Promise<number> {
    const { db, log } = this.#core;
    const { list_id, entries_erased_at } = draw.row;
    if (entries_erased_at === null)
      await writePages(db, list_id, 'proofs', proofPages(this.#core, draw)).catch((error) => {
        // Another call has stored them all, and erased the list under this one.
        if (!hasCode(error, 'ENTRIES_ERASED')) throw error;
      });
    const erasedAt = await this.#mark(draw);
    await this.#delete(list_id).then(
      () => this.#unfinished.cancel(db, list_id),
      (err) => log.warn({ err }, 'an erasure will be finished later'),
    );
    return erasedAt;
  }

  /** The salt key goes too: with it, a winner's proof would let anyone test guesses at the entry beside it. */
  #mark({ row: { tx_id, list_id } }: DrawnDraw): Promise<number> {
    const now = unixNow(this.#core.clock);
    return this.#core.db.transaction().execute(async (trx) => {
      await this.#unfinished.add(trx, list_id, now + MINUTE, null);
      const { entries_erased_at } = await drawTables(trx)
        .updateTable('draws')
        .set(({ fn, val }) => ({
          entries_erased_at: fn.coalesce('entries_erased_at', val(now)),
          salt_key: Buffer.alloc(0),
        }))
        .where('tx_id', '=', tx_id)
        .returning('entries_erased_at')
        .executeTakeFirstOrThrow();
      return entries_erased_at ?? now;
    });
  }

  async #delete(listId: string): Promise<void> {
    const { db, dialect } = this.#core;
    await deleteList(db, listId);
    await dropDeleted(db, dialect);
  }
}
