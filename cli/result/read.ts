import { CHAINS } from '../../src/checklist.ts';
import { type Client, createClient } from '../../src/client/client.ts';
import { type Drawn, resultOf } from '../../src/draw/result/result.ts';
import type { DrawReport } from '../../src/draw/verify.ts';
import { QubError } from '../../src/errors.ts';
import { checkDraw } from '../support/check-draw.ts';
import { usageError } from '../support/exit.ts';
import { isLink } from '../support/link.ts';
import { readSource, type Source } from '../support/source.ts';
import { describeTime } from '../support/when.ts';

export interface KeyFlag {
  key?: string;
}

export interface NamedDraw {
  source: Source;
  txId: string;
  client: Client;
}

export async function findDraw(link: string, { key }: KeyFlag): Promise<NamedDraw> {
  const source = isLink(link) ? await readSource(link, { key }) : undefined;
  if (!source?.server || !source.id)
    throw usageError('Give the draw’s link, such as https://qub.example/c/TX_ID.');
  const { server, id, apiKey } = source;
  if (key && !apiKey) throw usageError('--key takes an API key (qub_sk_…) or an organiser key (qub_org_…).');
  return { source, txId: id, client: createClient({ server, apiKey }) };
}

/** Checks the draw, and throws unless it has winners to show. */
export async function readResult(
  { source }: NamedDraw,
  wait = false,
): Promise<Drawn & { report: DrawReport }> {
  const { draw: report } = await checkDraw(source, wait);
  const result = resultOf(report);
  switch (result.status) {
    case 'drawn':
      return { ...result, report };
    case 'pending':
      throw new QubError(
        'TOO_EARLY',
        `It is not drawn yet. Its time is ${describeTime(report.record.draw_at)}.`,
      );
    case 'hidden':
      throw new QubError(
        'NOT_PUBLIC',
        'This draw’s winners are not public. Give its organiser’s key with --key.',
      );
    case 'failed': {
      const why = report.checks.find((check) => check.result === 'failed')?.detail;
      throw new QubError('FALSE_ANSWER', `Do not trust this draw’s result. ${why}`);
    }
  }
}

export function warnOfChain({ chainKind = 'quicknet' }: DrawReport): void {
  if (chainKind !== 'quicknet') console.error(`Warning: ${CHAINS[chainKind]}`);
}
