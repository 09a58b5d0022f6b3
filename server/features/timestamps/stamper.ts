import { buildTree, HASH_BYTES, rootOf } from '../../../src/merkle.ts';
import { type Authority, fetchToken } from '../../../src/timestamp/authority.ts';
import { stampLeaf } from '../../../src/timestamp/stamp.ts';
import type { Core } from '../../core/core.ts';
import type { Stamping } from '../host.ts';
import { countWaiting, keep, queueTables, sweep, waiting } from './queue.ts';

const POLL_MS = 250;
const SWEEP_MS = 60_000;
/** Sectigo asks scripts for this much, and we know of no authority that asks for more. */
const SPACING_MS = 15_000;
/** A stamp is of most use before its round, so the wait after failures stays short. */
const LONGEST_WAIT_MS = 300_000;
/** Longer than a request may take, and than the spacing, in case its server dies just after sending it. */
const TURN_MS = SPACING_MS + 1000;
const MAX_BATCH = 10_000;

/**
 * Gets stamps from one authority. It is no row of the jobs table, as what the servers share is not one piece of
 * work but one turn to ask, in which goes all that is waiting.
 */
export class Stamper implements Stamping {
  readonly authority: string;
  readonly requests = { granted: 0, failed: 0 };
  readonly #core: Core;
  readonly #source: Authority;

  constructor(core: Core, name: string, source: Authority) {
    this.#core = core;
    this.#source = source;
    this.authority = name;
  }

  waiting(): Promise<number> {
    return countWaiting(this.#core.db, this.authority);
  }

  /** Ends at shutdown, and never rejects. */
  async run(): Promise<void> {
    const sweepOnce = async (): Promise<void> => {
      await queueTables(this.#core.db)
        .insertInto('stamp_authorities')
        .values({ url: this.authority, next_at_ms: 0, failures: 0, swept_to: 0 })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      await sweep(this.#core, this.authority);
    };
    await Promise.all([this.#every(SWEEP_MS, sweepOnce), this.#every(POLL_MS, () => this.#stampIfDue())]);
  }

  async #every(ms: number, work: () => Promise<void>): Promise<void> {
    const { clock, lifecycle, log } = this.#core;
    while (!lifecycle.signal.aborted) {
      // Begun before the work, so that no time passes unnoticed while it runs.
      const interval = clock.sleep(ms, lifecycle.signal);
      await work().catch((err) => {
        log.warn({ err }, 'could not reach the timestamp tables');
        return clock.sleep(SPACING_MS, lifecycle.signal);
      });
      await interval;
    }
  }

  /** Of the servers that try at once, one gets it. Gives the failures so far, or undefined if it is not yet time. */
  async #takeTurn(): Promise<number | undefined> {
    const { db, clock } = this.#core;
    const now = Math.ceil(clock.now());
    const tables = queueTables(db);
    const url = this.authority;
    // Read first, so that an idle server takes no write lock.
    const due = await tables
      .selectFrom('stamp_authorities')
      .select(['next_at_ms', 'failures'])
      .where('url', '=', url)
      // A turn further off than any wait was set by a clock that has since been put back.
      .where(({ eb, or }) =>
        or([eb('next_at_ms', '<=', now), eb('next_at_ms', '>', now + 2 * LONGEST_WAIT_MS)]),
      )
      .where(({ exists, selectFrom }) =>
        exists(selectFrom('stamp_queue').select('tx_id').where('authority', '=', url)),
      )
      .executeTakeFirst();
    if (!due) return undefined;
    const { numUpdatedRows } = await tables
      .updateTable('stamp_authorities')
      .set({ next_at_ms: now + TURN_MS })
      .where((where) => where.and({ url, next_at_ms: due.next_at_ms }))
      .executeTakeFirst();
    return numUpdatedRows > 0 ? due.failures : undefined;
  }

  async #endTurn(failures: number): Promise<void> {
    const { db, clock } = this.#core;
    const wait = Math.min(SPACING_MS * 2 ** Math.max(failures - 1, 0), LONGEST_WAIT_MS);
    await queueTables(db)
      .updateTable('stamp_authorities')
      .set({ next_at_ms: Math.ceil(clock.now()) + wait, failures })
      .where('url', '=', this.authority)
      .execute();
  }

  async #stampIfDue(): Promise<void> {
    const { db, log, lifecycle } = this.#core;
    const failures = await this.#takeTurn();
    if (failures === undefined) return;
    const txIds = await waiting(db, this.authority, MAX_BATCH);
    if (txIds.length === 0) return;
    const leaves = new Uint8Array(txIds.length * HASH_BYTES);
    for (const [i, txId] of txIds.entries()) leaves.set(stampLeaf(txId), i * HASH_BYTES);
    const tree = buildTree(leaves);

    const token = await fetchToken(this.#source, rootOf(tree), lifecycle.signal).catch((err) => {
      if (!lifecycle.signal.aborted) log.warn({ err, failures: failures + 1 }, 'timestamp failed');
    });
    if (!token && lifecycle.signal.aborted) return;
    await this.#endTurn(token ? 0 : failures + 1);
    if (token) await keep(db, this.authority, { txIds, tree, response: token.response });
    this.requests[token ? 'granted' : 'failed']++;
  }
}
