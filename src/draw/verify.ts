import { shake256 } from '@noble/hashes/sha3.js';
import { type Chain, type ChainKind, chainKind, roundTime } from '../beacon/chain.ts';
import { knownChain } from '../beacon/known-chain.ts';
import { fetchRound, type Relay } from '../beacon/relays.ts';
import { verifyBeacon } from '../beacon/signature.ts';
import { equal, fromHex } from '../bytes.ts';
import type { DrawEntries, DrawRecord, DrawWinner } from '../client/draw-api.ts';
import { request } from '../client/request.ts';
import { messageOf, QubError } from '../errors.ts';
import { txIdOf } from '../links.ts';
import { type Clock, isoTime, systemClock, unixNow } from '../time.ts';
import { type Commitment, decodeCommitment } from './commitment.ts';
import { entrantKey } from './entry.ts';
import { buildTree, hashLeaves, rootOf, SALT_BYTES } from './merkle.ts';
import type { CheckResult } from './proofs.ts';
import { drawSeed, selectWinners } from './select.ts';

export interface VerifyDrawOptions {
  /** The server's address, such as `https://qub.example`. */
  server: string;
  txId: string;
  /** The owner's key, to check what the record hides from the public. */
  apiKey?: string;
  /** Chains to accept besides quicknet. */
  chains?: readonly Chain[];
  /** Asked for the round if it is due and the server does not give it. */
  relays?: (chain: Chain) => readonly Relay[];
  clock?: Clock;
}

const CLAIMS = ['link', 'chain', 'beacon', 'list', 'winners', 'announced'] as const;

export interface DrawCheck {
  claim: (typeof CLAIMS)[number];
  result: CheckResult;
  /** A sentence for people. */
  detail: string;
}

export interface DrawReport {
  /** One for each claim, always in the same order. */
  checks: DrawCheck[];
  /** The server's word. */
  record: DrawRecord;
  /** Only if it hashes to the link. */
  commitment?: Commitment;
  chainKind?: ChainKind;
  /** As recomputed here, never as the server says. They have names where the list is public. */
  winners?: { rank: number; position: number; entry?: string }[];
}

type Finding = [result: CheckResult, detail: string];
type Findings = Partial<Record<DrawCheck['claim'], Finding>>;
type Get = <T>(path: string) => Promise<T>;

const PAGE = 'proofs=false&limit=5000';
/** A list may be a hundred megabytes. */
const TIMEOUT_MS = 300_000;

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function listMatches({ entry_count, entries_root }: Commitment, { salt_key, entries }: DrawEntries): boolean {
  if (entries.length !== entry_count || !entries.every((entry) => entry.isWellFormed())) return false;
  const salts = shake256(fromHex(salt_key), { dkLen: entry_count * SALT_BYTES });
  return equal(rootOf(buildTree(hashLeaves(entries, salts))), entries_root);
}

async function checkList(
  get: Get,
  record: DrawRecord,
  commitment: Commitment,
): Promise<[Finding, string[]?]> {
  if (!record.can_list) return [['unchecked', 'The list of entries is not public.']];
  const list = await get<DrawEntries>('/entries');
  if (!attempt(() => listMatches(commitment, list)))
    return [['failed', 'The list that the server gives is not the one committed to.']];
  return [['passed', `All ${commitment.entry_count} entries hash to the committed root.`], list.entries];
}

async function checkBeacon(
  { drand_signature }: DrawRecord,
  chain: Chain,
  round: number,
  { relays, clock = systemClock }: VerifyDrawOptions,
): Promise<[Finding, Uint8Array?]> {
  const accept = (signature: Uint8Array): [Finding, Uint8Array] => {
    verifyBeacon(chain, round, signature);
    return [['passed', `Round ${round} carries a valid signature.`], signature];
  };
  if (drand_signature !== undefined) {
    const forged: Finding = ['failed', `The server's signature is not the beacon's for round ${round}.`];
    return attempt(() => accept(fromHex(drand_signature))) ?? [forged];
  }
  const due = roundTime(chain, round);
  if (unixNow(clock) < due) return [['unchecked', `Round ${round} is published at ${isoTime(due)}.`]];
  return fetchRound({ chain, round, relays: relays?.(chain) ?? [], accept }).catch((error) => [
    ['unchecked', messageOf(error)],
  ]);
}

/** Stops once it has more than `count`, so that no server can keep it reading. */
async function statedWinners(get: Get, first: DrawRecord, count: number): Promise<DrawWinner[]> {
  const winners: DrawWinner[] = [];
  for (let page = first; Array.isArray(page.winners) && page.winners.length > 0; ) {
    for (const winner of page.winners) winners.push(winner);
    if (page.next_offset === undefined || winners.length > count) break;
    page = await get(`?${PAGE}&offset=${winners.length}`);
  }
  return winners;
}

async function checkWinners(
  get: Get,
  record: DrawRecord,
  commitment: Commitment,
  seed: Uint8Array,
  entries: string[] | undefined,
): Promise<[Finding, DrawReport['winners']?]> {
  const { winner_handling, winner_start, winner_count, entry_type } = commitment;
  if (!entries && winner_handling === 'exclude')
    return [['unchecked', 'Under "exclude", positions cannot be checked without the entries.']];
  const winners = selectWinners(commitment, seed, (at) => entrantKey(entries?.[at] ?? '', entry_type)).map(
    ({ position }, i) => ({ rank: winner_start + i, position, entry: entries?.[position] }),
  );
  if (record.status === 'pending')
    return [['unchecked', 'The winners were computed here; the server has not stated its own yet.'], winners];

  const stated = await statedWinners(get, record, winner_count);
  const wrong = winners.find(({ rank, position, entry }, i) => {
    const other = stated[i];
    return other?.rank !== rank || other.position !== position || (entries && other.entry !== entry);
  });
  if (wrong)
    return [['failed', `The server's winner ${wrong.rank} is not the one that the round picks.`], winners];
  if (stated.length !== winner_count)
    return [['failed', `The server states ${stated.length} winners, not ${winner_count}.`], winners];
  const what = entries ? 'winners follow from the entries' : 'winning positions follow from the commitment';
  return [['passed', `The ${what} and the round.`], winners];
}

/** Adds to `found` claim by claim, and stops where the rest would stand on something unproven. */
async function examine(
  get: Get,
  record: DrawRecord,
  options: VerifyDrawOptions,
  found: Findings,
): Promise<Omit<DrawReport, 'checks' | 'record'>> {
  const hex = record.commitment;
  if (hex === undefined) {
    found.link = ['unchecked', 'The commitment is hidden, so the public cannot recompute this draw.'];
    return {};
  }
  const encoded = attempt(() => fromHex(hex));
  if (!encoded || txIdOf(encoded) !== options.txId) {
    found.link = ['failed', 'The commitment does not hash to the id in the link.'];
    return {};
  }
  found.link = ['passed', 'The commitment hashes to the id in the link.'];
  const commitment = decodeCommitment(encoded);
  const [list, entries] = await checkList(get, record, commitment);
  found.list = list;

  const chain = attempt(() => knownChain(commitment.drand_chain_id, options.chains));
  if (!chain) {
    found.chain = ['failed', `The beacon chain ${commitment.drand_chain_id} is not known here.`];
    return { commitment };
  }
  const known = { commitment, chainKind: chainKind(chain) };
  found.chain =
    known.chainKind === 'quicknet'
      ? ['passed', 'The beacon is drand’s quicknet.']
      : [
          'unchecked',
          'The beacon is not drand’s quicknet: whoever holds its key knows every round in advance.',
        ];
  const [beacon, signature] = await checkBeacon(record, chain, commitment.drand_round, options);
  found.beacon = beacon;
  if (!signature || list[0] === 'failed') return known;

  const [stated, winners] = await checkWinners(
    get,
    record,
    commitment,
    drawSeed(encoded, signature),
    entries,
  );
  found.winners = stated;
  return { ...known, winners };
}

/**
 * Fetches a draw and checks each claim apart, trusting nothing that the server says. A lie is a `failed` check.
 * Throws a `QubError` only where there is no draw to check, as with `PRIVATE_DRAW` or `NOT_FOUND`.
 */
export async function verifyDraw(options: VerifyDrawOptions): Promise<DrawReport> {
  const { server, txId, apiKey } = options;
  const url = `${server.replace(/\/+$/, '')}/api/v1/draw/${encodeURIComponent(txId)}`;
  const headers: HeadersInit = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  const get: Get = async (path) => {
    const response = await request(url + path, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    const body = await response.json().catch(() => undefined);
    if (body instanceof Object) return body;
    throw new QubError('SERVER_ERROR', `${url}${path} did not answer with a whole JSON object.`);
  };

  const record = await get<DrawRecord>(`?${PAGE}`);
  const found: Findings = {
    announced: [
      'unchecked',
      record.kind === 'scheduled'
        ? 'It was not rigged if this one link was announced before the round. Otherwise that is the server’s word.'
        : 'It was held at once, with no link to announce first. That it was not rigged is the server’s word.',
    ],
  };
  const proven = await examine(get, record, options, found);
  const checks = CLAIMS.map((claim) => {
    const [result, detail] = found[claim] ?? ['unchecked', 'It rests on a claim that has not passed.'];
    return { claim, result, detail };
  });
  return { checks, record, ...proven };
}
