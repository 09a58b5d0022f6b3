import { type Chain, type ChainKind, chainKind } from './beacon/chain.ts';
import { QubError } from './errors.ts';

/** One claim, and what came of it. */
export interface Check {
  /** A stable name, such as `beacon`. */
  claim: string;
  /** `unchecked` is for whatever was not proved, and must be taken on trust or tried again. */
  result: 'passed' | 'failed' | 'unchecked';
  /** A sentence for people. */
  detail: string;
  /** The `QubError` code, if the check failed or could not run. */
  code?: Uppercase<string>;
  /** On a `sealed_at` or `committed_at` that passed: the Unix second by which it existed, and who says so. */
  time?: number;
  authority?: string;
}

export interface Findings {
  /** `locked`: sound so far, and its time has not come. `incomplete`: a key, a chain or a round was missing. */
  status: 'verified' | 'locked' | 'incomplete' | 'failed';
  checks: Check[];
}

/** These say that something is missing here, not that anything is wrong with what is being checked. */
const OBSTACLES = new Set(['KEY_REQUIRED', 'UNKNOWN_CHAIN', 'BEACON_UNAVAILABLE', 'TOO_EARLY']);

/** Collects checks, and works out what they add up to. */
export class Checklist {
  readonly #checks: Check[] = [];
  #claim = '';

  add(claim: string, result: Check['result'], detail: string, code?: Check['code']): void {
    this.push({ claim, result, detail, ...(code && { code }) });
  }

  push(check: Check): void {
    this.#checks.push(check);
  }

  /** Names the claim that `stop` blames if the code that follows throws. */
  begin(claim: string): void {
    this.#claim = claim;
  }

  pass(detail: string): void {
    this.add(this.#claim, 'passed', detail);
  }

  /** Records the error that ended the checking. Anything but a `QubError` is a bug, and is thrown again. */
  stop(error: unknown): void {
    if (!(error instanceof QubError)) throw error;
    const obstacle = OBSTACLES.has(error.code) || error.kind === 'unavailable';
    this.add(this.#claim, obstacle ? 'unchecked' : 'failed', error.message, error.code);
  }

  findings(): Findings {
    const checks = this.#checks;
    if (checks.some(({ result }) => result === 'failed')) return { status: 'failed', checks };
    const obstacle = checks.find(({ code }) => code)?.code;
    if (!obstacle) return { status: 'verified', checks };
    return { status: obstacle === 'TOO_EARLY' ? 'locked' : 'incomplete', checks };
  }

  /** Only the pinned chain passes: any other is as honest as whoever holds its key. */
  addChain(chain: Chain): void {
    const kind = chainKind(chain);
    this.add('chain', kind === 'quicknet' ? 'passed' : 'unchecked', CHAINS[kind]);
  }
}

export const CHAINS: Record<ChainKind, string> = {
  quicknet: 'The beacon is drand’s quicknet, whose key is pinned in this program.',
  practice: 'The beacon is a practice chain. Its server holds the key, and could sign any round early.',
  other: 'The beacon is not drand’s quicknet. Whoever holds its key could sign any round early.',
};

export const UNBOUND = 'Nothing ties it to a full link, so it may not be the one that was announced.';

/** Whether `UNBOUND` has to be said beside the result. */
export function isUnbound({ checks }: Findings): boolean {
  return checks.some(({ claim, result }) => claim === 'link' && result === 'unchecked');
}
