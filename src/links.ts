import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64Url } from './bytes.ts';

export const TX_ID = /^[\w-]{43}$/;
export const SHORT_CODE = /^[0-9A-Za-z]{7}$/;

/** The id of stored bytes is their hash, which makes a link a commitment to them. */
export function txIdOf(stored: Uint8Array): string {
  return toBase64Url(sha256(stored));
}

/** The link to share. A private qub's key goes in the fragment, which browsers do not send. */
export function viewerLink(server: string, txId: string, key?: Uint8Array): string {
  return `${server}/c/${txId}${key ? `#${toBase64Url(key)}` : ''}`;
}
