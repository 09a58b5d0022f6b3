import { QubError } from '../errors.ts';
import { readJsonBody } from './body.ts';
import type { Stamp } from './proof-api.ts';
import { request } from './request.ts';

const MAX_BYTES = 1024 * 1024;

/** An item's stamps, or undefined in an outage. A server that refuses, as one from before timestamps does, has none. */
export async function fetchStamps(
  server: string,
  txId: string,
  { headers, query }: { headers?: HeadersInit; query?: string } = {},
): Promise<Stamp[] | undefined> {
  try {
    const url = `${server}/api/v1/proof/${encodeURIComponent(txId)}/stamps`;
    const response = await request(query ? `${url}?${query}` : url, { headers });
    return (await readJsonBody<{ stamps?: Stamp[] } | null>(response, MAX_BYTES))?.stamps ?? [];
  } catch (error) {
    return error instanceof QubError && error.kind !== 'unavailable' ? [] : undefined;
  }
}
