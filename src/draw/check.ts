// The claims of a draw, whether a server states it or a proof document does.
import { type Chain, type ChainKind, chainKind, roundTime } from '../beacon/chain.ts';
import { drandRelay } from '../beacon/drand-relay.ts';
import { knownChain } from '../beacon/known-chain.ts';
import { fetchRound, type Relay } from '../beacon/relays.ts';
import { verifyBeacon } from '../beacon/signature.ts';
import { fromHex } from '../bytes.ts';
import type { Check, Findings } from '../checklist.ts';
import { messageOf } from '../errors.ts';
import { txIdOf } from '../links.ts';
import { type Clock, isoTime, isTime, systemClock, unixNow } from '../time.ts';
import type { AuthorityKey } from '../timestamp/certificate.ts';
import { datingCheck } from '../timestamp/claim.ts';
import { type PinOptions, pinsOf } from '../timestamp/pem.ts';
import { dateBy } from '../timestamp/stamp.ts';
import { type CheckedWinners, checkWinners } from './check-winners.ts';
import { type Commitment, type Committed, checkDate } from './commitment.ts';
import { hasEntrantsFor, listMatches } from './recompute.ts';
import { drawSeed } from './select.ts';
import { type Finding, failed, passed, type StatedDraw, unchecked } from './stated.ts';

const CLAIMS = ['link', 'chain', 'beacon', 'list', 'winners', 'announced', 'committed_at'] as const;

export interface DrawCheck extends Check {
  claim: (typeof CLAIMS)[number] | 'replacements';
}

type Found = Partial<Record<DrawCheck['claim'], Finding>>;

export interface CheckDrawOptions extends PinOptions {
  /** Chains to accept besides quicknet. */
  chains?: readonly Chain[];
  /** Asked for the round if it is due and was not given: addresses, or a function of the chain. */
  relays?: readonly string[] | ((chain: Chain) => readonly Relay[]);
  clock?: Clock;
}

export interface CheckedDraw extends CheckedWinners {
  /** One for each claim, always in the same order. `replacements` comes last, and only where there are any. */
  checks: DrawCheck[];
  /** Only if it hashes to the link. */
  commitment?: Commitment;
  chainKind?: ChainKind;
  /** The Unix second of its round. */
  drawAt?: number;
}

const SERVERS_WORD = 'That the entries were fixed before the random number was known is the server’s word.';

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

async function checkList(
  { by, list, erasedAt }: StatedDraw,
  commitment: Commitment,
): Promise<[Finding, string[]?]> {
  const given = await list();
  if (given === 'skipped') return [unchecked('The list of entries is long, and was not fetched.')];
  if (!given && isTime(erasedAt))
    return [
      unchecked(
        `The ${by} says that the list was erased at ${isoTime(erasedAt)}. Who else was entered, and how often, can no longer be checked.`,
      ),
    ];
  if (!given) return [unchecked(`The ${by} does not give the list of entries.`)];
  if (!attempt(() => listMatches(commitment, given)))
    return [failed(`The list that the ${by} gives is not the one committed to.`)];
  return [passed(`All ${commitment.entry_count} entries hash to the committed root.`), given.entries];
}

async function checkBeacon(
  { by, signature: stated }: StatedDraw,
  chain: Chain,
  round: number,
  { relays = [], clock = systemClock }: CheckDrawOptions,
): Promise<[Finding, Uint8Array?]> {
  const accept = (signature: Uint8Array): [Finding, Uint8Array] => {
    verifyBeacon(chain, round, signature);
    return [passed(`Round ${round} carries a valid signature.`), signature];
  };
  if (stated !== undefined) {
    const forged = failed(`The ${by}’s signature is not the beacon’s for round ${round}.`);
    return attempt(() => accept(fromHex(stated))) ?? [forged];
  }
  const due = roundTime(chain, round);
  if (unixNow(clock) < due) return [unchecked(`Round ${round} is published at ${isoTime(due)}.`)];
  const asked = typeof relays === 'function' ? relays(chain) : relays.map(drandRelay);
  return fetchRound({ chain, round, relays: asked, accept }).catch((error) => [unchecked(messageOf(error))]);
}

/** It never passes: only the reader knows when they saw the link, and whether there were others. */
function checkAnnounced(
  { record }: StatedDraw,
  commitment: Commitment,
  chain: Chain,
  dated: boolean,
): Finding {
  try {
    checkDate(commitment, chain);
  } catch (error) {
    return failed(messageOf(error));
  }
  const time = roundTime(chain, commitment.drand_round);
  if (record && record.draw_at !== time)
    return failed(`The server misstates the time of the round, which is ${isoTime(time)}.`);
  if (chainKind(chain) !== 'quicknet')
    return unchecked('Whoever holds this beacon’s key could have chosen the result.');
  const announced = `this draw’s full link, and no other, was announced before ${isoTime(time)}`;
  if (dated)
    return unchecked(`A timestamp does not show that this was the only draw. Check that ${announced}.`);
  if (record && record.kind !== 'scheduled')
    return unchecked(`It was held at once, with no link to announce. ${SERVERS_WORD}`);
  return unchecked(
    `If ${announced}, the entries were fixed before the random number was known. Otherwise that is the server’s word.`,
  );
}

/** It never passes: nothing commits to a replacement, or signs it. */
function checkReasons({ by }: StatedDraw): Finding {
  return unchecked(
    `Whom to pass over, and why, is the organiser’s word, and they could foresee each next pick. That they made these replacements, and no others, is the ${by}’s word.`,
  );
}

async function checkTime(
  { stamps }: StatedDraw,
  { commitment, encoded }: Committed,
  chain: Chain,
  pins: AuthorityKey[],
): Promise<Finding> {
  const given = await stamps();
  const item = { txId: txIdOf(encoded), chain, round: commitment.drand_round };
  const dating = given === undefined ? undefined : dateBy(given, item, pins);
  const finding = datingCheck(dating, 'Committed', 'When it was committed to is the server’s word.');
  if (finding.result !== 'passed' || chainKind(chain) !== 'quicknet') return finding;
  return { ...finding, detail: `${finding.detail} The random number did not exist yet.` };
}

/** Adds to `found` claim by claim, and stops where the rest would stand on something unproven. */
async function examine(
  stated: StatedDraw,
  options: CheckDrawOptions,
  found: Found,
): Promise<Omit<CheckedDraw, 'checks'>> {
  const pins = pinsOf(options);
  const { committed } = stated;
  if (!committed) return {};
  const { commitment, encoded } = committed;
  const [list, entries] = await checkList(stated, commitment);
  found.list = list;
  if (entries && !hasEntrantsFor(commitment, entries))
    found.winners = failed(`The list has too few entrants for ${commitment.winner_count} winners.`);

  const chain = attempt(() => knownChain(commitment.drand_chain_id, options.chains));
  if (!chain) {
    found.chain = failed(`The beacon chain ${commitment.drand_chain_id} is not known here.`);
    return { commitment };
  }
  const known = { commitment, chainKind: chainKind(chain), drawAt: roundTime(chain, commitment.drand_round) };
  found.chain =
    known.chainKind === 'quicknet'
      ? passed('The beacon is drand’s quicknet.')
      : unchecked('The beacon is not drand’s quicknet: whoever holds its key knows every round in advance.');
  found.committed_at = await checkTime(stated, committed, chain, pins);
  found.announced = checkAnnounced(stated, commitment, chain, found.committed_at.result === 'passed');
  const [beacon, signature] = await checkBeacon(stated, chain, commitment.drand_round, options);
  found.beacon = beacon;
  if (!signature || Object.values(found).some(({ result }) => result === 'failed')) return known;

  const [finding, result] = await checkWinners(stated, commitment, drawSeed(encoded, signature), entries);
  found.winners = finding;
  return { ...known, ...result };
}

export async function checkDraw(stated: StatedDraw, options: CheckDrawOptions): Promise<CheckedDraw> {
  const found: Found = { link: stated.link, announced: unchecked(SERVERS_WORD) };
  const proven = await examine(stated, options, found);
  const notReached = unchecked('It rests on a claim that has not passed.');
  const checks = CLAIMS.map((claim): DrawCheck => ({ claim, ...(found[claim] ?? notReached) }));
  if (proven.replacements?.length) checks.push({ claim: 'replacements', ...checkReasons(stated) });
  return { checks, ...proven };
}

export function drawStatus({ checks, drawAt = 0 }: CheckedDraw, clock: Clock): Findings['status'] {
  if (checks.some(({ result }) => result === 'failed')) return 'failed';
  if (checks.some(({ claim, result }) => claim === 'winners' && result === 'passed')) return 'verified';
  return unixNow(clock) < drawAt ? 'locked' : 'incomplete';
}
