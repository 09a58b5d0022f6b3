import { randomBytes } from '@noble/hashes/utils.js';
import { armor, Decrypter, Encrypter } from 'age-encryption';
import { fromHex, toHex } from '../bytes.ts';
import { QubError } from '../errors.ts';
import { fingerprint } from './hashes.ts';
import { type Signer, signerFromSeed } from './signing.ts';

export const MAX_KEY_FILE_BYTES = 16_384;

const KEY_PREFIX = 'QUB-AUTHOR-KEY-';
const KEY_LINE = /^QUB-AUTHOR-KEY-1-([0-9a-f]{64})-([0-9a-f]{8})$/i;
const ARMOR_HEADER = '-----BEGIN AGE ENCRYPTED FILE-----';

export interface AuthorKey {
  signer: Signer;
  fingerprint: string;
  /** The key file, unprotected. As secret as the key. */
  text: string;
}

function keyFromSeed(seed: Uint8Array): AuthorKey {
  const signer = signerFromSeed(seed);
  const id = fingerprint(signer.publicKey);
  // Any 32 bytes are a valid seed, so without the check digits a slip would give another author's name.
  const text = `# A qub author key. Whoever holds this file can sign as you.
# fingerprint: ${id}
${KEY_PREFIX}1-${toHex(seed)}-${id.slice(0, 8)}
`;
  return { signer, fingerprint: id, text };
}

export function generateKey(): AuthorKey {
  return keyFromSeed(randomBytes(32));
}

/** Never quotes the file, which may hold a secret. */
function badKeyFile(reason: string, cause?: unknown): QubError {
  return new QubError('BAD_KEY_FILE', `This is not a usable author key file: ${reason}.`, { cause });
}

/** A key file is ASCII, so dropping every other byte undoes a byte-order mark and UTF-16 alike. */
function linesOf(file: Uint8Array): string[] {
  if (file.length > MAX_KEY_FILE_BYTES) throw badKeyFile(`it is over ${MAX_KEY_FILE_BYTES} bytes`);
  return String.fromCharCode(...file.filter((byte) => byte > 0 && byte < 0x80))
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

function parseKey(lines: string[]): AuthorKey {
  const [line, other] = lines.filter((text) => text.toUpperCase().startsWith(KEY_PREFIX));
  if (!line) throw badKeyFile(`no line begins with ${KEY_PREFIX}, as in a file from qub keygen`);
  if (other) throw badKeyFile('it holds more than one key');
  const [, seed, check] = KEY_LINE.exec(line) ?? [];
  if (!seed || !check) throw badKeyFile('its key is cut short, or is of a newer version');
  const key = keyFromSeed(fromHex(seed));
  if (key.fingerprint.startsWith(check.toLowerCase())) return key;
  throw badKeyFile('its key does not match its check digits');
}

async function decrypt(lines: string[], passphrase: string | undefined): Promise<Uint8Array> {
  if (!passphrase) throw new QubError('PASSPHRASE_REQUIRED', 'This key file needs its passphrase.');
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase.normalize());
  try {
    return await decrypter.decrypt(armor.decode(lines.join('\n')));
  } catch (cause) {
    throw new QubError('WRONG_PASSPHRASE', 'The passphrase is wrong, or the key file is damaged.', { cause });
  }
}

/** Reads either form of key file. Throws `BAD_KEY_FILE`, `PASSPHRASE_REQUIRED` or `WRONG_PASSPHRASE`. */
export async function readKeyFile(file: Uint8Array, passphrase?: string): Promise<AuthorKey> {
  const lines = linesOf(file);
  return parseKey(lines[0] === ARMOR_HEADER ? linesOf(await decrypt(lines, passphrase)) : lines);
}

/** The key file as an armored age file under scrypt. Only a random passphrase may have less `logCost`. */
export async function protectKey({ text }: AuthorKey, passphrase: string, logCost = 18): Promise<string> {
  const encrypter = new Encrypter();
  encrypter.setScryptWorkFactor(logCost);
  // Keyboards differ in how they compose accents.
  encrypter.setPassphrase(passphrase.normalize());
  return armor.encode(await encrypter.encrypt(text));
}
