// A draw as its server states it.
import { readJsonBody } from '../client/body.ts';
import type { DrawEntries, DrawRecord, DrawWinner } from '../client/draw-api.ts';
import { MAX_PROOF_BYTES } from '../client/proof-api.ts';
import { LIST_TIMEOUT_MS, request } from '../client/request.ts';
import { fetchStamps } from '../client/stamps.ts';
import { messageOf, QubError } from '../errors.ts';
import { type CheckDrawOptions, type CheckedDraw, checkDraw } from './check.ts';
import { readCommitted } from './commitment.ts';
import { MAX_ENTRIES } from './entry.ts';
import { failed, passed, type StatedDraw, unchecked } from './stated.ts';

export interface VerifyDrawOptions extends CheckDrawOptions {
  /** The server's address, such as `https://qub.example`. */
  server: string;
  txId: string;
  /** The owner's key, to check what the record hides from the public. */
  apiKey?: string;
  /** In place of a key, on the server's own pages: asks as the signed-in account. */
  asAccount?: boolean;
  /** A longer list is not fetched, and the winners are checked by their proofs. */
  maxEntries?: number;
}

export interface DrawReport extends CheckedDraw {
  /** The server's word. */
  record: DrawRecord;
}

type Get = <T>(path: string) => Promise<T>;

const PAGE = '?proofs=false&limit=5000';
const PAGE_OF_PROOFS = '?limit=100';

/** What a record repeats of its commitment. */
const REPEATED = [
  'title',
  'entry_type',
  'entry_count',
  'winner_count',
  'winner_handling',
  'drand_round',
  'drand_chain_id',
] as const;

/** Stops once it has more than `count`, so that no server can keep it reading. */
async function statedWinners(
  get: Get,
  query: string,
  count: number,
  first?: DrawRecord,
): Promise<DrawWinner[]> {
  const winners: DrawWinner[] = [];
  for (
    let page = first ?? (await get<DrawRecord>(query));
    Array.isArray(page.winners) && page.winners.length > 0;
  ) {
    for (const winner of page.winners) winners.push(Object(winner));
    if (page.next_offset === undefined || winners.length > count) break;
    page = await get(`${query}&offset=${winners.length}`);
  }
  return winners;
}

function checkLink(record: DrawRecord, txId: string): Pick<StatedDraw, 'link' | 'committed'> {
  if (record.commitment === undefined)
    return { link: unchecked('The commitment is hidden, so all that the record says is the server’s word.') };
  try {
    const committed = readCommitted(record.commitment, txId);
    const misstated = REPEATED.find((field) => record[field] !== committed.commitment[field]);
    if (misstated)
      return { link: failed(`The server’s ${misstated} is not the one committed to.`), committed };
    return { link: passed('The commitment hashes to the id in the link.'), committed };
  } catch (error) {
    return { link: failed(messageOf(error)) };
  }
}

/**
 * Fetches a draw and checks each claim apart, trusting nothing that the server says. A lie is a `failed` check.
 * Throws a `QubError` only where there is no draw to check, as with `PRIVATE_DRAW` or `NOT_FOUND`.
 */
export async function verifyDraw(options: VerifyDrawOptions): Promise<DrawReport> {
  const { txId, apiKey, maxEntries = MAX_ENTRIES } = options;
  const server = options.server.replace(/\/+$/, '');
  const url = `${server}/api/v1/draw/${encodeURIComponent(txId)}`;
  const headers: HeadersInit = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  const caller = options.asAccount ? 'as=account' : '';
  const get: Get = async <T>(path: string) => {
    const asked = url + path + (caller && (path.includes('?') ? '&' : '?') + caller);
    const response = await request(asked, { headers, signal: AbortSignal.timeout(LIST_TIMEOUT_MS) });
    const body = await readJsonBody<T>(response, MAX_PROOF_BYTES).catch(() => undefined);
    if (body instanceof Object) return body;
    throw new QubError('SERVER_ERROR', `${url}${path} did not answer with a whole JSON object.`);
  };

  const record = await get<DrawRecord>(PAGE);
  const stated: StatedDraw = {
    by: 'server',
    ...checkLink(record, txId),
    record,
    signature: record.drand_signature,
    stamps: () => fetchStamps(server, txId, { headers, query: caller }),
    erasedAt: record.entries_erased_at,
    async list() {
      if (!record.can_list) return undefined;
      return Number(record.entry_count) > maxEntries ? 'skipped' : get<DrawEntries>('/entries');
    },
    replacements: async (withProofs) =>
      (withProofs ? await get<DrawRecord>('?limit=0') : record).replacements,
    winners: (withProofs, count) =>
      withProofs ? statedWinners(get, PAGE_OF_PROOFS, count) : statedWinners(get, PAGE, count, record),
  };
  return { record, ...(await checkDraw(stated, options)) };
}
