import type { Chain } from '../../../src/beacon/chain.ts';
import { roundTime } from '../../../src/beacon/chain.ts';
import { knownChain } from '../../../src/beacon/known-chain.ts';
import { fromHex } from '../../../src/bytes.ts';
import type { DrawRecord } from '../../../src/client/draw-api.ts';
import { request } from '../../../src/client/request.ts';
import { type Commitment, decodeCommitment } from '../../../src/draw/commitment.ts';
import { QubError } from '../../../src/errors.ts';
import { txIdOf } from '../../../src/links.ts';
import type { Frame } from '../state.ts';

export interface Draw {
  /** The server's word, except where the commitment says otherwise. */
  record: DrawRecord;
  chain: Chain;
  /** Unix seconds. */
  time: number;
  /** Absent where the record hides it. Otherwise it hashes to the link. */
  committed?: { commitment: Commitment; encoded: Uint8Array };
}

export function drawUrl({ config }: Frame): string {
  return `${config.base}/api/v1/draw/${config.txId}`;
}

function committedIn({ commitment }: DrawRecord, txId: string): Draw['committed'] {
  if (commitment === undefined) return undefined;
  const encoded = /^([\da-f]{2})+$/.test(commitment) && fromHex(commitment);
  if (encoded && txIdOf(encoded) === txId) return { commitment: decodeCommitment(encoded), encoded };
  throw new QubError('TX_ID_MISMATCH', 'The commitment does not hash to the id in the link.');
}

export async function fetchDraw(frame: Frame): Promise<Draw> {
  const stated: DrawRecord = await (await request(drawUrl(frame))).json();
  const committed = committedIn(stated, frame.config.txId);
  const record = { ...stated, ...committed?.commitment };
  const chain = knownChain(record.drand_chain_id, frame.config.chains);
  return { record, chain, time: roundTime(chain, record.drand_round), committed };
}
