import type { Chain } from '../../../src/beacon/chain.ts';
import { roundTime } from '../../../src/beacon/chain.ts';
import { knownChain } from '../../../src/beacon/known-chain.ts';
import type { DrawRecord } from '../../../src/client/draw-api.ts';
import { request } from '../../../src/client/request.ts';
import { type Committed, checkDate, readCommitted } from '../../../src/draw/commitment.ts';
import type { Drawn } from '../../../src/draw/lookup.ts';
import type { Frame } from '../state.ts';

export interface Draw {
  /** The server's word, except where the commitment says otherwise. */
  record: DrawRecord;
  chain: Chain;
  /** Unix seconds. */
  time: number;
  /** Absent where the record hides it. Otherwise it hashes to the link. */
  committed?: Committed;
  /** Once its round is out. The seed is absent with the commitment. */
  result?: Partial<Drawn> & { fetchReplacements(): Promise<void> };
}

export function drawUrl({ config }: Frame): string {
  return `${config.base}/api/v1/draw/${config.txId}`;
}

export async function fetchDraw(frame: Frame): Promise<Draw> {
  const stated: DrawRecord = await (await request(drawUrl(frame))).json();
  const committed =
    stated.commitment === undefined ? undefined : readCommitted(stated.commitment, frame.config.txId);
  const record = { ...stated, ...committed?.commitment };
  const chain = knownChain(record.drand_chain_id, frame.config.chains);
  if (committed) checkDate(committed.commitment, chain);
  return { record, chain, time: roundTime(chain, record.drand_round), committed };
}
