import { toBase64 } from '../bytes.ts';
import type { Intent } from '../qub/intent.ts';
import { decodeStored, isWrapper } from '../qub/stored.ts';
import type { Meta, QubStatus, ServerStatus, Uploaded } from './api.ts';
import { request } from './request.ts';

export interface ClientOptions {
  /** The server's address, such as `https://qub.example`. */
  server: string;
  apiKey?: string;
}

/** Kept beside the bytes and shown to anyone, even for a private qub. */
export interface UploadOptions {
  intent?: Intent;
  parentTxId?: string;
  /** A private qub's time, in Unix seconds. The server cannot read it from the bytes. */
  unlockAt?: number;
}

/** Every method throws a `QubError`. What it returns is the server's word: `open` is what checks. */
export interface Client {
  status(): Promise<ServerStatus>;
  upload(bytes: Uint8Array, options?: UploadOptions): Promise<Uploaded>;
  qub(txId: string): Promise<QubStatus>;
  meta(txId: string): Promise<Meta>;
  bytes(txId: string): Promise<Uint8Array>;
}

export function createClient({ server, apiKey }: ClientOptions): Client {
  const api = `${server.replace(/\/+$/, '')}/api/v1`;
  const item = (txId: string): string => `${api}/qub/${encodeURIComponent(txId)}`;
  const json = async <T>(url: string, init?: RequestInit): Promise<T> => (await request(url, init)).json();
  const headers = {
    'content-type': 'application/json',
    ...(apiKey && { authorization: `Bearer ${apiKey}` }),
  };

  return {
    status: () => json(`${api}/status`),
    qub: (txId) => json(item(txId)),
    meta: (txId) => json(`${item(txId)}/meta`),
    bytes: async (txId) => new Uint8Array(await (await request(`${item(txId)}/bytes`)).arrayBuffer()),
    async upload(bytes, { intent, parentTxId, unlockAt } = {}) {
      const body = JSON.stringify({
        [isWrapper(decodeStored(bytes)) ? 'wrapped_cbor_base64' : 'sealed_cbor_base64']: toBase64(bytes),
        content_size: bytes.length,
        intent,
        parent_tx_id: parentTxId,
        unlock_at: unlockAt,
      });
      return json(`${api}/upload`, { method: 'POST', headers, body });
    },
  };
}
