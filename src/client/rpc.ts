import { QubError } from '../errors.ts';
import type { ClientOptions } from './client.ts';
import type { ScheduleDrawParams, ScheduledDraw } from './draw-api.ts';
import { request } from './request.ts';

/** A draw's parameters, but for its entries and its time. */
export type DrawSettings = Omit<ScheduleDrawParams, 'entries' | 'drawAt'>;

export interface HeldDraw
  extends Pick<ScheduledDraw, 'drawId' | 'entryCount' | 'recordUrl' | 'txId' | 'drandRound'> {
  winners: string[];
}

interface DrawMethods {
  scheduleDraw: { params: Omit<ScheduleDrawParams, 'entries'>; result: ScheduledDraw };
  holdDraw: { params: DrawSettings & { entriesDigest: string }; result: HeldDraw };
}

/** The largest list must be uploaded and committed within this. */
const TIMEOUT_MS = 300_000;

/**
 * Calls a JSON-RPC method that makes a draw. `entries` is already JSON, so that a page can have a worker write
 * it. Throws a `QubError`: `RPC_ERROR` with the server's sentence and `rpc_code`, or as `request` does.
 */
export async function callDraw<Method extends keyof DrawMethods>(
  { server, apiKey }: ClientOptions,
  method: Method,
  params: DrawMethods[Method]['params'],
  entries: Blob | string,
): Promise<DrawMethods[Method]['result']> {
  const url = `${server.replace(/\/+$/, '')}/rpc`;
  const opening = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }).slice(0, -'}}'.length);
  const response = await request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    body: new Blob([opening, ',"entries":', entries, '}}']),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const answer = await response.json().catch(() => undefined);
  if (answer?.result) return answer.result;
  if (!answer?.error) throw new QubError('SERVER_ERROR', `${url} did not answer in JSON-RPC.`);
  throw new QubError('RPC_ERROR', answer.error.message, { details: { rpc_code: answer.error.code } });
}
