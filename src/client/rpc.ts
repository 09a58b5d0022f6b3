import { QubError } from '../errors.ts';
import type { ScheduleDrawParams, ScheduledDraw } from './draw-api.ts';
import type { ClientOptions } from './request.ts';
import { request } from './request.ts';

/** A draw's parameters, but for its entries and its time. */
export type DrawSettings = Omit<ScheduleDrawParams, 'entries' | 'drawAt'>;

export interface HeldDraw
  extends Pick<
    ScheduledDraw,
    'drawId' | 'entryCount' | 'recordUrl' | 'txId' | 'drandRound' | 'organiserKey'
  > {
  winners: string[];
  drandSignature: string;
}

interface DrawMethods {
  scheduleDraw: { params: Omit<ScheduleDrawParams, 'entries'>; result: ScheduledDraw };
  holdDraw: { params: DrawSettings & { entriesDigest: string }; result: HeldDraw };
}

/** The largest list must be uploaded and committed within this. */
const TIMEOUT_MS = 300_000;

/** What a server takes without a key, even an open one. */
const KEYLESS = { bytes: 1024 * 1024, entries: 200_000 };
/** More than a request holds besides its entries. */
const SETTINGS_BYTES = 2048;

/** Whether a list of this many bytes of JSON and entries needs an API key on any server. */
export function needsKey(bytes: number, entries = 0): boolean {
  return bytes + SETTINGS_BYTES > KEYLESS.bytes || entries > KEYLESS.entries;
}

async function send<Result>(
  { server, apiKey }: ClientOptions,
  body: Blob | string,
  token?: string,
): Promise<Result> {
  const url = `${server.replace(/\/+$/, '')}/rpc`;
  const response = await request(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      ...(token && { 'x-turnstile-token': token }),
    },
    body,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const answer = await response.json().catch(() => undefined);
  if (answer?.result) return answer.result;
  if (!answer?.error) throw new QubError('SERVER_ERROR', `${url} did not answer in JSON-RPC.`);
  throw new QubError('RPC_ERROR', answer.error.message, { details: { rpc_code: answer.error.code } });
}

function message(method: string, params: object): string {
  return JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
}

/** Throws a `QubError`: `RPC_ERROR` with the server's sentence, or as `request` does. */
export function call<Result>(client: ClientOptions, method: string, params: object): Promise<Result> {
  return send(client, message(method, params));
}

/**
 * Calls a JSON-RPC method that makes a draw. `entries` is already JSON, so that a page can have a worker write
 * it. Throws a `QubError`: `KEY_NEEDED`, `RPC_ERROR` with the server's sentence, or as `request` does.
 */
export async function callDraw<Method extends keyof DrawMethods>(
  client: ClientOptions,
  method: Method,
  params: DrawMethods[Method]['params'],
  entries: Blob,
): Promise<DrawMethods[Method]['result']> {
  // A refusal in mid-upload reaches a browser only as a broken connection, so the key is tried first.
  if (needsKey(entries.size)) {
    if (!client.apiKey) throw new QubError('KEY_NEEDED', 'A list this large needs an API key.');
    await call(client, 'getUsage', {});
  }
  const opening = message(method, params).slice(0, -'}}'.length);
  return send(client, new Blob([opening, ',"entries":', entries, '}}']), await client.turnstileToken?.());
}
