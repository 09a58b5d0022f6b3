import { createHash } from 'node:crypto';
import { encodeCbor } from '../../src/cbor/encode.ts';
import { draft } from '../../src/qub/draft.ts';
import { signerFromSeed } from '../../src/qub/signing.ts';
import { PACT } from './qubs.ts';

export const base64 = (bytes) => Buffer.from(bytes).toString('base64');
export const sha3 = (...parts) =>
  createHash('sha3-256')
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();

/** The same key for the same number. */
export function testKey(number: number) {
  const signer = signerFromSeed(new Uint8Array(32).fill(number));
  return { ...signer, fingerprint: sha3(signer.publicKey).toString('hex') };
}

export const AUTHOR = testKey(1);

/** A signed pact for `server`, which opens in 30 days unless `options` say otherwise, as the body of a request. */
export async function offerFor({ chain, clock }, fields = {}, options = {}) {
  const unlockAt = Math.floor(clock.now() / 1000) + 30 * 86_400;
  const pact = { ...PACT, ...fields };
  const { envelope } = await draft(
    { type: 'pact', pact },
    { chain, clock, unlockAt, signer: AUTHOR, ...options },
  );
  return { envelope, body: { envelope_cbor: base64(encodeCbor(envelope)), title: options.title } };
}

export const sendDelete = ({ app }, path: string, body: object) =>
  app.request(path, {
    method: 'DELETE',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

export const codeIn = (mail) => mail?.text?.match(/^\d{6}$/m)?.[0] ?? '';
