import { hasCode } from '../errors.ts';
import { request } from './request.ts';

export interface AttestationRecord {
  attestations: { type: 'email'; value: string; verified_at: number }[];
  pubkey_alg: 1;
  created_at: number;
  updated_at: number;
}

/** The address that `server` says belongs to a key. It means nothing unless that key's signature has verified. */
export async function attestedEmail(
  server: string,
  fingerprint: string,
  cache?: 'reload',
): Promise<string | undefined> {
  try {
    const response = await request(`${server}/api/v1/identity/attestation/${fingerprint}`, { cache });
    const { attestations }: AttestationRecord = await response.json();
    return attestations.find(({ type }) => type === 'email')?.value;
  } catch (error) {
    if (hasCode(error, 'NO_ATTESTATION')) return undefined;
    throw error;
  }
}
