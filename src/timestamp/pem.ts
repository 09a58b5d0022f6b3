import { fromBase64 } from '../bytes.ts';
import { decodeText } from '../decode-text.ts';
import { QubError } from '../errors.ts';
import { type AuthorityKey, readCertificate } from './certificate.ts';
import { SEQUENCE } from './der.ts';

/** Room for a chain with all of OpenSSL's notes around it. */
export const MAX_CERTIFICATE_BYTES = 256 * 1024;

const BLOCK = /-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----/g;

function badCertificate(problem: string): never {
  throw new QubError('BAD_CERTIFICATE', problem);
}

function certificatesIn(file: string | Uint8Array): (Uint8Array | undefined)[] {
  // A certificate is long enough for its length to take two bytes.
  if (typeof file !== 'string' && file[0] === SEQUENCE && file[1] === 0x82) return [file];
  const text = typeof file === 'string' ? file : decodeText(file).text;
  return [...text.matchAll(BLOCK)].map(([, base64 = '']) => fromBase64(base64));
}

/** The signing keys in a certificate file: PEM, which may hold a whole chain, or DER. Throws `BAD_CERTIFICATE`. */
export function readAuthorityKeys(file: string | Uint8Array): AuthorityKey[] {
  let keys: (AuthorityKey | undefined)[];
  try {
    keys = certificatesIn(file).map((der = new Uint8Array()) => readCertificate(der));
  } catch {
    return badCertificate('It is not a certificate, or it is damaged.');
  }
  if (keys.length === 0)
    badCertificate('It holds no whole certificate, from BEGIN CERTIFICATE to END CERTIFICATE.');
  const usable = keys.filter((key) => key !== undefined);
  if (usable.length > 0) return usable;
  return badCertificate(
    'It holds no certificate that signs timestamps with P-256, P-384, or RSA of 2,048 to 8,192 bits. Give the authority’s signing certificate, not its root.',
  );
}

export interface PinOptions {
  /** The signing certificates of timestamp authorities to trust besides Sigstore, each as a file's text or bytes. */
  timestampCerts?: readonly (string | Uint8Array)[];
}

export function pinsOf({ timestampCerts = [] }: PinOptions): AuthorityKey[] {
  return timestampCerts.flatMap(readAuthorityKeys);
}
