// Holds a server's answer to `qub draw` against what was sent, before any of it is printed.

import { chainKind, roundTime } from '../../src/beacon/chain.ts';
import { parseChainInfo } from '../../src/beacon/chain-info.ts';
import { verifyBeacon } from '../../src/beacon/signature.ts';
import { fromHex } from '../../src/bytes.ts';
import { CHAINS } from '../../src/checklist.ts';
import { readJsonBody } from '../../src/client/body.ts';
import { createClient } from '../../src/client/client.ts';
import type { DrawEntries, DrawRecord, ScheduledDraw } from '../../src/client/draw-api.ts';
import type { ClientOptions } from '../../src/client/request.ts';
import { request } from '../../src/client/request.ts';
import type { DrawSettings, HeldDraw } from '../../src/client/rpc.ts';
import { type Commitment, checkDate, readCommitted } from '../../src/draw/commitment.ts';
import { listMatches, winnersOf } from '../../src/draw/recompute.ts';
import { drawSeed } from '../../src/draw/select.ts';
import { hasCode, messageOf, QubError } from '../../src/errors.ts';
import { TX_ID } from '../../src/links.ts';
import { parseLink } from '../../src/parse-link.ts';
import { findChain } from '../support/chains.ts';
import { printableLine } from '../support/printable.ts';

export interface Sent extends DrawSettings {
  /** With every chance written out. */
  entries: string[];
  drawAt?: number;
}

type Answer = HeldDraw | ScheduledDraw;

/** Fetching and hashing a longer list again would take longer than the draw did. */
const MAX_COMPARED = 200_000;
const MAX_LIST_BYTES = 256 * 1024 * 1024;

function insist(truth: unknown, otherwise: string): asserts truth {
  if (!truth) throw new Error(otherwise);
}

function warn(text: string): void {
  console.error(printableLine(`Warning: ${text}`));
}

/** What needs no record. */
function checkAnswer({ entries, winnerCount, drawAt }: Sent, answer: Answer): void {
  const { txId, recordUrl, entryCount, winners } = answer;
  insist(TX_ID.test(txId) && parseLink(recordUrl)?.id === txId, 'Its link does not name the draw.');
  insist(entryCount === entries.length, 'It counts other entries than were sent.');
  const timely = drawAt === undefined || ('drawAt' in answer && answer.drawAt >= drawAt);
  insist(timely, 'It draws before the time asked for.');
  if (drawAt !== undefined) return;
  insist(Array.isArray(winners) && winners.length === winnerCount, 'It has the wrong number of winners.');
  const strangers = new Set(winners);
  for (const entry of entries) strangers.delete(entry);
  insist(strangers.size === 0, 'It names a winner who is not in the list.');
}

function checkRules(sent: Sent, commitment: Commitment): void {
  const asked: Partial<Commitment> = {
    title: sent.title.normalize(),
    entry_type: sent.entryType,
    entry_count: sent.entries.length,
    winner_count: sent.winnerCount,
    winner_start: 1,
    winner_handling: sent.winnerHandling,
  };
  const other = Object.entries(asked).find(([field, value]) => Reflect.get(commitment, field) !== value);
  insist(!other, `It committed to another ${other?.[0]} than was sent.`);
}

/** The salts of a hidden list are hidden too, and without them its root cannot be worked out. */
async function saltKey({ server, apiKey }: ClientOptions, txId: string): Promise<string> {
  const headers: HeadersInit = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  const response = await request(`${server}/api/v1/draw/${txId}/entries`, { headers });
  return (await readJsonBody<DrawEntries>(response, MAX_LIST_BYTES)).salt_key;
}

async function checkRecord(
  client: ClientOptions,
  sent: Sent,
  answer: Answer,
  record: DrawRecord,
): Promise<void> {
  const { commitment, encoded } = readCommitted(record.commitment ?? '', answer.txId);
  const { entries } = sent;
  const { drand_round: round, drand_chain_id } = commitment;
  checkRules(sent, commitment);
  const chain = await findChain(drand_chain_id, undefined, [`${client.server}/drand`]);
  if (chainKind(chain) !== 'quicknet') warn(CHAINS[chainKind(chain)]);
  checkDate(commitment, chain);
  insist(answer.drandRound === round, 'It names another round than it committed to.');

  const comparable = record.can_list && entries.length <= MAX_COMPARED;
  const salt_key = comparable ? await saltKey(client, answer.txId).catch(() => undefined) : undefined;
  if (salt_key === undefined) warn('That the committed list is the one sent is the server’s word.');
  else insist(listMatches(commitment, { salt_key, entries }), 'It committed to another list than was sent.');

  if (sent.drawAt !== undefined)
    return insist('drawAt' in answer && answer.drawAt === roundTime(chain, round), 'It misstates the time.');
  const signature = fromHex(answer.drandSignature ?? '');
  verifyBeacon(chain, round, signature);
  const winners = winnersOf(commitment, drawSeed(encoded, signature), entries);
  insist(
    answer.winners?.every((winner, i) => winner === winners[i]?.entry),
    'Its winners are not those that the round picks from the list.',
  );
}

async function takeOnTrust(client: ClientOptions, reason: string): Promise<void> {
  warn(`The result is the server’s word, as the draw’s record could not be checked. ${reason}`);
  const kind = await createClient(client)
    .status()
    .then(({ chain }) => chainKind(parseChainInfo(chain)))
    .catch(() => undefined);
  if (kind && kind !== 'quicknet') warn(CHAINS[kind]);
}

/** Throws `FALSE_ANSWER` where the server is caught out, and warns of whatever could not be checked. */
export async function confirmDraw(sender: ClientOptions, sent: Sent, answer: Answer): Promise<void> {
  const client = { ...sender, apiKey: answer.organiserKey ?? sender.apiKey };
  try {
    checkAnswer(sent, answer);
    const record = await createClient(client).draw(answer.txId, { limit: 1 }).catch(messageOf);
    if (typeof record === 'string') await takeOnTrust(client, record);
    else await checkRecord(client, sent, answer, record);
  } catch (cause) {
    // The draw stands, so a fault in the network must not cost the user its result.
    if (hasCode(cause, 'UNKNOWN_CHAIN'))
      return takeOnTrust(client, 'Its beacon is not quicknet, and the server does not describe it.');
    throw new QubError(
      'FALSE_ANSWER',
      `Do not trust the server’s answer. ${messageOf(cause)} Its link is ${answer.recordUrl}`,
      { cause },
    );
  }
}
