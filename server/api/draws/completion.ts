import { setTimeout as delay } from 'node:timers/promises';
import { unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import type { Queue } from '../../core/jobs/jobs.ts';
import { type Draw, type DrawnDraw, findRow, openDraw, reopen } from './draw.ts';
import { drawTables } from './tables.ts';
import { select, storeWinners } from './winners.ts';

const LONGEST_RETRY_SECONDS = 60;
/** Time enough for a round that is out. Past it, a reader is told that the draw is still pending. */
const READER_TIMEOUT_MS = 2000;

/**
 * Turns a commitment and its round into stored winners. They depend on nothing else, so any server may do it,
 * any number of times.
 */
export class Completion {
  /** A job's id is the `tx_id`. It never gives up. */
  readonly queue: Queue<null>;
  readonly #core: Core;
  readonly #running = new Map<string, Promise<DrawnDraw['row']>>();

  constructor(core: Core) {
    this.#core = core;
    this.queue = core.jobs.handle<null>('draw', {
      run: async (_, { id }) => {
        const row = await findRow(core.db, { tx_id: id });
        if (row) await this.complete(openDraw(core, row));
      },
      retryAfter: (failed) => Math.min(2 ** failed, LONGEST_RETRY_SECONDS),
    });
    core.lifecycle.onClose(() => Promise.allSettled(this.#running.values()));
  }

  /** Waits for a round that is nearly due. Throws as `Beacon.signature` does. */
  async complete(draw: Draw): Promise<DrawnDraw> {
    const { tx_id, signature } = draw.row;
    if (signature) return { ...draw, row: { ...draw.row, signature } };
    let running = this.#running.get(tx_id);
    if (!running) {
      running = this.#run(draw).finally(() => this.#running.delete(tx_id));
      this.#running.set(tx_id, running);
    }
    return { ...draw, row: await running };
  }

  /** Completes a draw that is due, so that a reader need not wait for its job. The job reports any failure. */
  async upToDate(draw: Draw): Promise<Draw> {
    if (draw.row.signature || unixNow(this.#core.clock) < draw.drawAt) return draw;
    return Promise.race([
      this.complete(draw).catch(() => draw),
      delay(READER_TIMEOUT_MS, draw, { ref: false }),
    ]);
  }

  async #run({ row, chain, commitment }: Draw): Promise<DrawnDraw['row']> {
    const { db, beacon, clock } = this.#core;
    const signature = await beacon.signature(chain, commitment.drand_round);
    // Opened afresh, as this may outlive the request that began it.
    const draw = openDraw(this.#core, { ...row, signature });
    await storeWinners(db, draw, await select(this.#core, draw));
    await drawTables(db)
      .updateTable('draws')
      .set({ signature, completed_at: unixNow(clock) })
      .where('tx_id', '=', row.tx_id)
      .where('signature', 'is', null)
      .execute();
    return (await reopen(this.#core, draw)).row;
  }
}
