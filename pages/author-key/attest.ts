import { toBase64Url } from '../../src/bytes.ts';
import { attestChallenge, revokeChallenge } from '../../src/qub/challenges.ts';
import { fingerprint as fingerprintOf } from '../../src/qub/hashes.ts';
import type { Signer } from '../../src/qub/signing.ts';
import { type Clock, unixNow } from '../../src/time.ts';
import { pageConfig } from '../shared/page.ts';
import { send } from '../shared/send.ts';

function call(method: 'POST' | 'DELETE', path: string, body: object): Promise<unknown> {
  return send({ server: pageConfig().base }, method, `identity/attestation/${path}`, body);
}

function keyFields({ publicKey }: Signer): { fingerprint: string; pubkey: string } {
  return { fingerprint: fingerprintOf(publicKey), pubkey: toBase64Url(publicKey) };
}

export function askForCode(signer: Signer, email: string): Promise<unknown> {
  return call('POST', 'email/begin', {
    ...keyFields(signer),
    pubkey_alg: 1,
    email,
    locale: navigator.language,
  });
}

export async function giveCode(signer: Signer, clock: Clock, email: string, code: string): Promise<unknown> {
  const [fingerprint, timestamp] = [fingerprintOf(signer.publicKey), unixNow(clock)];
  const signature = toBase64Url(await signer.sign(attestChallenge(fingerprint, timestamp, email)));
  return call('POST', 'email/verify', { fingerprint, code, timestamp, signature });
}

export async function revoke(signer: Signer, clock: Clock): Promise<unknown> {
  const [key, timestamp] = [keyFields(signer), unixNow(clock)];
  const signature = toBase64Url(await signer.sign(revokeChallenge(key.fingerprint, timestamp)));
  return call('DELETE', 'email', { ...key, timestamp, signature });
}
