import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { type Chain, roundAt, roundTime } from '../../../src/beacon/chain.ts';
import { drandRelay } from '../../../src/beacon/drand-relay.ts';
import { awaitRound } from '../../../src/beacon/relays.ts';
import { hasCode, QubError } from '../../../src/errors.ts';
import { type Clock, isoTime, sleepUntil, unixNow } from '../../../src/time.ts';
import { upTo } from '../cache.ts';
import type { Database } from '../database/tables.ts';
import { shuttingDown } from '../lifecycle.ts';
import type { Workers } from '../workers/workers.ts';
import { ChainTime } from './chain-time.ts';
import type { ChainSource, Chains } from './chains.ts';

interface Needs {
  db: Database;
  clock: Clock;
  log: Logger;
  workers: Workers;
  closing: AbortSignal;
}

/** A round that is due within this time is waited for. */
const HOLD_SECONDS = 10;
/** Relays publish a little after the round's time, so a round this young is asked for several times. */
const YOUNG_SECONDS = 30;
const PASSES_WHILE_YOUNG = 5;

/** drand-client takes 0.3 s to load, which start-up is spared. */
const loadRelayClient = (): Promise<typeof import('./relay.ts')> => import('./relay.ts');

/** Gives verified round signatures. However many callers want a round, it is fetched once. */
export class Beacon {
  /** The chain that new qubs are sealed on. */
  readonly chain: Chain;
  readonly sources: ChainSource[];
  readonly chains: Chain[];
  /** By chain hash: where else a reader may ask. */
  readonly relays: Record<string, string[]>;
  readonly #practice: Chains['practice'];
  readonly #needs: Needs;
  readonly #rounds = new LRUCache<string, Promise<Uint8Array>>(upTo(10_000));
  /** Absent on the practice beacon, which follows this server’s clock. */
  readonly #time: ChainTime | undefined;
  #newest = 0;
  /** In seconds: how long after its time the last awaited round was in hand, or was given up. */
  lag = 0;
  /** How many times no relay gave a round. */
  failures = 0;

  constructor({ current, sources, practice }: Chains, needs: Needs) {
    this.chain = current;
    this.sources = sources;
    this.chains = sources.map(({ chain }) => chain);
    this.relays = Object.fromEntries(sources.map(({ chain, relays }) => [chain.hash, relays]));
    this.#practice = practice;
    this.#needs = needs;
    if (current.hash === practice?.chain.hash) return;
    this.#time = new ChainTime(current, {
      ...needs,
      relays: this.#relayUrls(current).map(drandRelay),
      verify: (round, signature) =>
        needs.workers.runAlone('rounds', 'verifyBeacon', current, round, signature),
    });
  }

  /** The newest round of the current chain that this server knows to be published. */
  get newestRound(): number | undefined {
    if (!this.#time) return roundAt(this.chain, unixNow(this.#needs.clock));
    return Math.max(this.#newest, this.#time.round) || undefined;
  }

  /** In seconds, and negative if this server's clock is slow. Undefined where nothing has checked it. */
  get clockDrift(): number | undefined {
    return this.#time?.drift;
  }

  /** Unix milliseconds by this server's clock or by the beacon, whichever is later. */
  now(): number {
    const newest = this.#newest && roundTime(this.chain, this.#newest) * 1000;
    return Math.max(this.#needs.clock.now(), newest, this.#time?.now() ?? 0);
  }

  /** Every write that names a round calls this. Throws `ROUND_PUBLISHED` if only a slow clock hides that it is out. */
  async guardAgainstSlowClock(round: number): Promise<void> {
    await this.#time?.firstCheck;
    const due = roundTime(this.chain, round) * 1000;
    const [ours, real] = [this.#needs.clock.now(), this.now()];
    if (due <= ours || due > real) return;
    const slow = `This server’s clock is about ${Math.round((real - ours) / 1000)} s slow`;
    throw new QubError(
      'ROUND_PUBLISHED',
      `Round ${round} is already public. ${slow}; its operator must set it.`,
    );
  }

  /** Waits for a round that is nearly due. Throws `TOO_EARLY` for a later one, and `BEACON_UNAVAILABLE`. */
  async signature(chain: Chain, round: number): Promise<Uint8Array> {
    const due = roundTime(chain, round);
    const wait = due - this.#needs.clock.now() / 1000;
    if (wait > HOLD_SECONDS) {
      throw new QubError('TOO_EARLY', `Round ${round} is published at ${isoTime(due)}.`, {
        kind: 'too-early',
        details: { unlock_at: due, retry_after: Math.min(Math.ceil(wait), 86_400) },
      });
    }
    const key = `${chain.hash} ${round}`;
    let signature = this.#rounds.get(key);
    if (!signature) {
      signature = this.#obtain(chain, round);
      this.#rounds.set(key, signature);
      void signature
        .catch(() => {
          this.#rounds.delete(key);
          this.failures++;
        })
        .then(() => {
          if (wait > -YOUNG_SECONDS) this.lag = this.#needs.clock.now() / 1000 - due;
        });
    }
    return signature;
  }

  /** The round that is due now or, as relays publish a little late, the one before it. */
  async latest(chain: Chain): Promise<number> {
    const round = Math.max(1, roundAt(chain, unixNow(this.#needs.clock)));
    try {
      await this.signature(chain, round);
      return round;
    } catch (error) {
      if (!hasCode(error, 'BEACON_UNAVAILABLE') || round === 1) throw error;
      await this.signature(chain, round - 1);
      return round - 1;
    }
  }

  #relayUrls({ hash }: Chain): string[] {
    return this.sources.find(({ chain }) => chain.hash === hash)?.relays ?? [];
  }

  async #obtain(chain: Chain, round: number): Promise<Uint8Array> {
    const { clock, workers, closing } = this.#needs;
    const practice = chain.hash === this.#practice?.chain.hash ? this.#practice : undefined;
    const due = roundTime(chain, round) * 1000;
    if (due > clock.now()) {
      // What the round will need is loaded during the wait, so that no reader waits for it.
      workers.prepare(practice ? 'practice' : 'rounds');
      if (!practice) loadRelayClient().catch(() => {});
    }
    await sleepUntil(clock, due, closing);
    // Shutdown ends the sleep early, and the practice key must never sign before the time.
    if (closing.aborted) throw shuttingDown();
    if (practice) return workers.run('practice', 'signRound', practice.secretKey, round);

    const signature = (await this.#stored(chain, round)) ?? (await this.#fetch(chain, round));
    if (chain.hash === this.chain.hash) this.#newest = Math.max(round, this.#newest);
    return signature;
  }

  async #stored(chain: Chain, round: number): Promise<Uint8Array | undefined> {
    const row = await this.#needs.db
      .selectFrom('rounds')
      .select('signature')
      .where('chain_hash', '=', chain.hash)
      .where('round', '=', round)
      .executeTakeFirst()
      .catch((err) => this.#needs.log.warn({ err, round }, 'could not look for a stored round'));
    return row?.signature;
  }

  async #fetch(chain: Chain, round: number): Promise<Uint8Array> {
    const { db, clock, log, workers, closing } = this.#needs;
    const passes = unixNow(clock) - roundTime(chain, round) < YOUNG_SECONDS ? PASSES_WHILE_YOUNG : 1;
    const { drandClientRelay } = await loadRelayClient();
    const giveUp = new AbortController();
    const signature = await awaitRound(
      {
        chain,
        round,
        relays: this.#relayUrls(chain).map(drandClientRelay),
        accept: (candidate) =>
          workers.run('rounds', 'verifyBeacon', chain, round, candidate).then(() => candidate),
      },
      {
        clock,
        signal: giveUp.signal,
        onRetry: (failed) => (failed >= passes || closing.aborted) && giveUp.abort(),
      },
    );
    // Readers are waiting, and a round that is not stored can be fetched again.
    await db
      .insertInto('rounds')
      .values({ chain_hash: chain.hash, round, signature })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
      .catch((err) => log.warn({ err, round }, 'could not store a round'));
    return signature;
  }
}
