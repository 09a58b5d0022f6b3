import { QubError } from '../errors.ts';
import { readJsonBody } from './body.ts';
import type { Stamp } from './proof-api.ts';
import { request } from './request.ts';

const MAX_BYTES = 1024 * 1024;

/** What a server gives as an item's stamps. One that refuses, as a server from before timestamps does, has none. */
export async function fetchStamps(server: string, txId: string, headers?: HeadersInit): Promise<Stamp[]> {
  try {
    const response = await request(`${server}/api/v1/proof/${encodeURIComponent(txId)}/stamps`, { headers });
    return (await readJsonBody<{ stamps?: Stamp[] } | null>(response, MAX_BYTES))?.stamps ?? [];
  } catch (error) {
    if (error instanceof QubError && error.kind !== 'unavailable') return [];
    throw error;
  }
}
