// Asking an authority for a token, over HTTP (RFC 3161 §3.4).
import { randomBytes } from '@noble/hashes/utils.js';
import { concat, fromHex, toHex } from '../bytes.ts';
import { readBody } from '../client/body.ts';
import { messageOf, QubError } from '../errors.ts';
import type { AuthorityKey } from './certificate.ts';
import { BOOLEAN, badStamp, encode, INTEGER, NULL, OCTET_STRING, OID, SEQUENCE } from './der.ts';
import { SHA_256 } from './signature.ts';
import { SIGSTORE_URL } from './sigstore.ts';
import { checkToken, MAX_TOKEN_BYTES, type Sighting } from './stamp.ts';
import { readToken } from './token.ts';

export interface Authority {
  url: string;
  /** Besides Sigstore's. With none, a token may be signed by the certificate that it carries. */
  pins: readonly AuthorityKey[];
}

const TIMEOUT_MS = 10_000;

/** Takes `sigstore` or an address. Throws `BAD_OPTION`. */
export function authorityUrl(value: string): string {
  if (value.toLowerCase() === 'sigstore') return SIGSTORE_URL;
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url?.username || url?.password)
    throw new QubError('BAD_OPTION', 'A timestamp authority that needs a login is not supported.');
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  throw new QubError(
    'BAD_OPTION',
    `A timestamp authority is sigstore or an http(s) address, not "${value}".`,
  );
}

/** It asks for the signer's certificate, so that the token still says who made it when that authority is gone. */
function encodeQuery(root: Uint8Array, nonce: Uint8Array): Uint8Array {
  const imprint = [encode(SEQUENCE, encode(OID, fromHex(SHA_256)), encode(NULL)), encode(OCTET_STRING, root)];
  return encode(
    SEQUENCE,
    encode(INTEGER, Uint8Array.of(1)),
    encode(SEQUENCE, ...imprint),
    encode(INTEGER, nonce),
    encode(BOOLEAN, Uint8Array.of(0xff)),
  );
}

async function post(url: string, query: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
  const headers = { 'content-type': 'application/timestamp-query' };
  const init = { method: 'POST', headers, body: new Uint8Array(query), redirect: 'manual', signal } as const;
  const response = await fetch(url, init).catch(({ cause }) => {
    throw new Error(
      signal.aborted ? 'It did not answer in time.' : `No connection (${cause?.code ?? cause?.message}).`,
    );
  });
  if (response.ok) return readBody(response, MAX_TOKEN_BYTES);
  await response.body?.cancel();
  throw new Error(`It answered with status ${response.status}.`);
}

/** A token for `root` that has passed its checks. Throws `NO_TIMESTAMP`, with the cause. */
export async function fetchToken(
  { url, pins }: Authority,
  root: Uint8Array,
  cancel?: AbortSignal,
): Promise<Sighting & { response: Uint8Array }> {
  // The first byte keeps it positive, and in its shortest form.
  const nonce = concat(Uint8Array.of(1), randomBytes(7));
  // Node 20 lets go of a timeout that only `AbortSignal.any` holds.
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, cancel?.aborted ? 0 : TIMEOUT_MS);
  cancel?.addEventListener('abort', abort);
  try {
    const response = await post(url, encodeQuery(root, nonce), stop.signal);
    const token = readToken(response);
    if (token.nonce !== BigInt(`0x${toHex(nonce)}`)) badStamp('answers another request');
    const sighting = checkToken(token, root, pins);
    if (!sighting.authority) badStamp('carries no certificate of P-256, P-384 or RSA to check it with');
    if (!sighting.pinned && (pins.length > 0 || url === SIGSTORE_URL))
      badStamp(`is signed by “${sighting.authority}”, under a certificate that is not pinned`);
    return { ...sighting, response };
  } catch (cause) {
    const message = `No timestamp came from ${new URL(url).host}. ${messageOf(cause)}`;
    throw new QubError('NO_TIMESTAMP', message, { kind: 'upstream' });
  } finally {
    clearTimeout(timer);
    cancel?.removeEventListener('abort', abort);
  }
}
