import { randomInt, randomUUID } from 'node:crypto';
import { roundTime } from '../../../src/beacon/chain.ts';
import type { RecordType } from '../../../src/client/draw-api.ts';
import { hasCode, QubError } from '../../../src/errors.ts';
import { txIdOf } from '../../../src/links.ts';
import { unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import type { Database } from '../../core/database/tables.ts';
import type { Queue } from '../../core/jobs/jobs.ts';
import { publicSight, type Settings } from './access.ts';
import type { Party } from './delegation.ts';
import { type Draw, findRow, getDraw } from './draw.ts';
import type { BuiltList } from './list/build.ts';
import { deleteList, paginate, writePages } from './list/pages.ts';
import { organiserOf } from './organiser.ts';
import type { DrawParams } from './params.ts';
import { commitTo, isUnpublished } from './round.ts';
import { type DrawRow, drawTables } from './tables.ts';

/** Far longer than any commit takes. */
const ABANDONED_SECONDS = 86_400;
const ATTEMPTS = 3;

export interface NewDraw {
  params: DrawParams;
  recordType: RecordType;
  list: BuiltList;
  party: Party;
  /** For a party with no owner. */
  organiserKey?: string;
  /** Unix seconds. Absent for a draw that is held at once. */
  drawAt?: number;
}

async function nextSerial(db: Database, owner: string): Promise<number> {
  const { latest } = await drawTables(db)
    .insertInto('draw_serials')
    .values({ owner, latest: 1 })
    .onConflict((conflict) =>
      conflict.column('owner').doUpdateSet((set) => ({ latest: set('draw_serials.latest', '+', 1) })),
    )
    .returning('latest')
    .executeTakeFirstOrThrow();
  return latest;
}

/** Ids are random, so that nobody can find a server's draws by counting. */
async function insertRow(db: Database, row: Omit<DrawRow, 'draw_id'>): Promise<void> {
  for (;;) {
    const { numInsertedOrUpdatedRows } = await drawTables(db)
      .insertInto('draws')
      .values({ ...row, draw_id: randomInt(1, 2 ** 31) })
      .onConflict((conflict) => conflict.column('draw_id').doNothing())
      .executeTakeFirst();
    if (numInsertedOrUpdatedRows) return;
  }
}

/** Stores draws: the list first, page by page, and then in one short transaction the commitment to it. */
export class Committer {
  readonly #core: Core;
  readonly #due: Queue<null>;
  /** Clears the pages of a list whose commit never came, as after a crash. A job's id is the `list_id`. */
  readonly #abandoned: Queue<null>;

  constructor(core: Core, due: Queue<null>) {
    this.#core = core;
    this.#due = due;
    this.#abandoned = core.jobs.handle<null>('abandoned-list', {
      async run(_, { id }) {
        if (!(await findRow(core.db, { list_id: id }))) await deleteList(core.db, id);
      },
      retryAfter: () => ABANDONED_SECONDS,
    });
  }

  async commit(draw: NewDraw): Promise<Draw> {
    const { db, clock } = this.#core;
    const listId = randomUUID();
    await this.#abandoned.add(db, listId, unixNow(clock) + ABANDONED_SECONDS, null);
    for (const [section, bytes] of Object.entries(draw.list.sections))
      await writePages(db, listId, section, paginate(bytes).entries());
    for (let attempt = 1; ; attempt++) {
      try {
        return await getDraw(this.#core, await this.#store(draw, listId));
      } catch (error) {
        // Or an owner with no credits could fill the database with lists for a day, at no cost.
        if (error instanceof QubError && error.kind === 'unpaid') await deleteList(db, listId);
        if (!hasCode(error, 'ROUND_MISSED') || attempt === ATTEMPTS) throw error;
      }
    }
  }

  async #store(draw: NewDraw, list_id: string): Promise<string> {
    const { params, recordType, list, party, organiserKey, drawAt } = draw;
    const { commitment, encoded } = await commitTo(this.#core, params, list, drawAt);
    const { title, drand_round, drand_chain_id } = commitment;
    const tx_id = txIdOf(encoded);
    const unlock_at = roundTime(this.#core.beacon.chain, drand_round);
    const settings: Settings = {
      record_type: recordType,
      show_entries: params.showEntries ? 1 : 0,
      show_winners: params.showWinners ? 1 : 0,
    };
    const sight = publicSight(settings);
    const shown = sight && { title, unlock_at, drand_round, bytes: sight.commitment ? encoded : null };
    const { owner } = party;

    await this.#core.items.add(
      { tx_id, kind: 'draw', chain_hash: drand_chain_id, owner, ...shown },
      async (trx) => {
        await insertRow(trx, {
          tx_id,
          list_id,
          kind: drawAt === undefined ? 'held' : 'scheduled',
          ...settings,
          owner,
          owner_name: party.name,
          draw_number: owner === null ? null : await nextSerial(trx, owner),
          organiser: organiserOf(organiserKey) ?? null,
          commitment: encoded,
          salt_key: list.saltKey,
          signature: null,
          completed_at: null,
          replacement_count: 0,
          entries_erased_at: null,
        });
        await this.#due.add(trx, tx_id, unlock_at, null);
        await this.#abandoned.cancel(trx, list_id);
        // Last, as all of the above may have waited for the database. Throwing rolls it back.
        if (isUnpublished(this.#core, drand_round)) return;
        throw new QubError('ROUND_MISSED', 'The server was too slow to commit before the round. Try again.', {
          kind: 'unavailable',
        });
      },
    );
    return tx_id;
  }
}
