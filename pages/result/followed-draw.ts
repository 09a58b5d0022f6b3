import { type ChainKind, chainKind } from '../../src/beacon/chain.ts';
import type { DrawRecord } from '../../src/client/draw-api.ts';
import { request } from '../../src/client/request.ts';
import { type FollowingClock, serverClock } from '../../src/client/server-clock.ts';
import { type DrawResult, resultOf } from '../../src/draw/result/result.ts';
import { type DrawReport, type VerifyDrawOptions, verifyDraw } from '../../src/draw/verify.ts';
import { hasCode, messageOf } from '../../src/errors.ts';
import { viewerLink } from '../../src/links.ts';
import { sleepUntil } from '../../src/time.ts';
import { pageConfig } from '../shared/page.ts';

/** Who is asking. With neither field, it is the public. */
export type Access = Pick<VerifyDrawOptions, 'apiKey' | 'asAccount'>;

/** A longer list would freeze the page while it is hashed, so its winners are checked by their proofs. */
const MAX_ENTRIES = 100_000;
const PAUSE_MS = { pending: 1000, completed: 5000 };

const { base, origin, chains } = pageConfig();

/** Every page about one draw has its id at the end of its path. */
export const txId: string = location.pathname.slice(location.pathname.lastIndexOf('/') + 1);
export const link: string = viewerLink(origin, txId);
export const clock: FollowingClock = serverClock(base);
const synced = clock.sync();

async function verifyAs(access: Access): Promise<DrawReport> {
  await synced;
  return verifyDraw({ server: base, txId, chains, clock, maxEntries: MAX_ENTRIES, ...access });
}

/** The record with one winner, unchecked. */
async function glance({ apiKey, asAccount }: Access): Promise<DrawRecord> {
  const url = `${base}/api/v1/draw/${txId}?proofs=false&limit=1${asAccount ? '&as=account' : ''}`;
  const headers: HeadersInit = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  return (await request(url, { headers })).json();
}

/** All that can change in a record. */
function progressOf({ status, replacements, entries_erased_at, is_organiser }: DrawRecord): string {
  return [status, replacements?.length ?? 0, entries_erased_at, is_organiser].join();
}

/** A draw as this browser has checked it, and checks again whenever it is drawn, a winner replaced or the list erased. */
export class FollowedDraw {
  readonly access: Access;
  report: DrawReport;
  result: DrawResult;
  /** Why the server could not be asked the last time. Empty if it could. */
  trouble = '';

  static async open(access: Access): Promise<FollowedDraw> {
    return new FollowedDraw(access, await verifyAs(access));
  }

  private constructor(access: Access, report: DrawReport) {
    this.access = access;
    this.report = report;
    this.result = resultOf(report);
  }

  get record(): DrawRecord {
    return this.report.record;
  }

  /** Known even where the commitment is hidden, so that a practice beacon is always named. */
  get chainKind(): ChainKind {
    const chain = chains.find(({ hash }) => hash === this.record.drand_chain_id);
    return this.report.chainKind ?? (chain ? chainKind(chain) : 'other');
  }

  /** Asks the server what has changed. It never throws: a failure is left in `trouble`. */
  async refresh(): Promise<void> {
    try {
      if (progressOf(await glance(this.access)) !== progressOf(this.record)) {
        this.report = await verifyAs(this.access);
        this.result = resultOf(this.report);
      }
      this.trouble = '';
    } catch (error) {
      // The page then shows only that it was removed.
      if (hasCode(error, 'DENYLISTED')) location.reload();
      this.trouble = messageOf(error);
    }
  }

  async follow(redraw: () => void, signal?: AbortSignal): Promise<void> {
    await sleepUntil(clock, this.record.draw_at * 1000, signal);
    while (!signal?.aborted) {
      // A window that is being streamed may count as hidden, and must still get its result.
      if (this.record.status === 'pending' || !document.hidden) await this.refresh();
      redraw();
      await clock.sleep(PAUSE_MS[this.record.status], signal);
    }
  }
}
