import type { Check } from '../../src/checklist.ts';
import { createClient } from '../../src/client/client.ts';
import { drawStatus } from '../../src/draw/check.ts';
import { type DrawReport, verifyDraw } from '../../src/draw/verify.ts';
import type { Verification } from '../../src/qub/verify.ts';
import { usageError } from './exit.ts';
import { withProgress } from './progress.ts';
import type { Source } from './source.ts';
import { waitForItem } from './wait.ts';

const SHORT_LINK: Check = {
  claim: 'link',
  result: 'unchecked',
  detail: 'A short link is not bound to the commitment: the server chose what it leads to.',
};

export async function checkDraw(source: Source, wait = false): Promise<Verification & { draw: DrawReport }> {
  const { server, id: txId, apiKey, timestampCerts, clock } = source;
  if (!server || !txId)
    throw usageError('That is a draw’s commitment. Give its link, which also leads to its entries.');
  // The server's word picks only which chain to look up. The commitment must name the same.
  const record = await createClient({ server, apiKey }).draw(txId, { limit: 1 });
  const { chain, relays: urls } = await source.findChain(String(record?.drand_chain_id));
  const options = { server, txId, apiKey, chains: [chain], relays: urls, timestampCerts, clock };

  async function check(): Promise<Verification & { draw: DrawReport }> {
    const report = await withProgress(
      () => 'Checking the entries and the winners',
      () => verifyDraw(options),
    );
    const checks = report.checks.map((one) =>
      one.claim === 'link' && one.result === 'passed' && !source.txId ? SHORT_LINK : one,
    );
    return { status: drawStatus(report, clock), checks, chainKind: report.chainKind, draw: report };
  }

  const found = await check();
  if (!wait || found.status === 'failed' || !found.draw.drawAt || found.draw.record.status !== 'pending')
    return found;
  await waitForItem(clock, found, { chain, relays: urls });
  return check();
}
