import { utf8 } from '../../src/bytes.ts';
import { QubError } from '../../src/errors.ts';
import type { Signer } from '../../src/qub/signing.ts';
import { newPasskeyLock, type PasskeyLock, passkeySecret } from './passkey.ts';
import type { KeySource } from './thread.ts';
import { withWorker } from './worker.ts';

const STORAGE_NAME = 'qub-author-key-v1';
export const MIN_PASSPHRASE = 10;
/** Stretching adds nothing to 256 random bits. */
const RANDOM_SECRET_COST = 2;

/** All that this browser keeps. */
export interface StoredKey {
  fingerprint: string;
  /** An encrypted key file. Its passphrase is the author's, or the secret that `passkey` guards. */
  file: string;
  passkey?: PasskeyLock;
}

export type Protection = 'passkey' | { passphrase: string };

export function storedKey(): StoredKey | undefined {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_NAME) ?? 'null') ?? undefined;
  } catch {
    // Storage is switched off, which `store` reports.
    return undefined;
  }
}

export function requireKey(): StoredKey {
  const key = storedKey();
  if (key) return key;
  throw new QubError('NO_AUTHOR_KEY', 'Make or import a key before you sign.');
}

function store(key: StoredKey): void {
  // Another tab may have made one meanwhile.
  if (storedKey()) throw new QubError('KEY_EXISTS', 'This browser already holds a key, which was kept.');
  try {
    localStorage.setItem(STORAGE_NAME, JSON.stringify(key));
  } catch (cause) {
    throw new QubError('NO_STORAGE', 'This browser does not let the site store a key.', { cause });
  }
}

export function removeKey(): void {
  localStorage.removeItem(STORAGE_NAME);
}

function longEnough(passphrase: string): string {
  if ([...passphrase].length >= MIN_PASSPHRASE) return passphrase;
  throw new QubError('WEAK_PASSPHRASE', `Use a passphrase of at least ${MIN_PASSPHRASE} characters.`);
}

/** Keeps the key in `source`, or else a new one. */
export async function addKey(protection: Protection, source?: KeySource): Promise<void> {
  // A file that cannot be read must not leave an unused passkey behind.
  if (source && protection === 'passkey') await withWorker((ask) => ask({ name: 'unlock', source }));
  const { lock, secret } =
    protection === 'passkey'
      ? await newPasskeyLock()
      : { lock: undefined, secret: longEnough(protection.passphrase) };
  const { bytes, fingerprint } = await withWorker((ask) =>
    ask({ name: 'protect', source, passphrase: secret, logCost: lock && RANDOM_SECRET_COST }),
  );
  store({ fingerprint, file: new TextDecoder().decode(bytes), passkey: lock });
}

async function sourceOf({ file, passkey }: StoredKey, passphrase: string): Promise<KeySource> {
  return { file: utf8(file), passphrase: passkey ? await passkeySecret(passkey) : passphrase };
}

/** The file that `qub keygen` writes. A passkey cannot travel with it, so `passphrase` takes its place. */
export async function exportKey(key: StoredKey, passphrase: string): Promise<Uint8Array> {
  if (!key.passkey) return utf8(key.file);
  const job = { passphrase: longEnough(passphrase), source: await sourceOf(key, '') };
  return (await withWorker((ask) => ask({ name: 'protect', ...job }))).bytes;
}

/** Unlocks the key for as long as `use` runs. */
export async function withKey<T>(
  key: StoredKey,
  passphrase: string,
  use: (signer: Signer) => Promise<T>,
): Promise<T> {
  const source = await sourceOf(key, passphrase);
  return withWorker(async (ask) => {
    const { bytes: publicKey } = await ask({ name: 'unlock', source });
    return use({ publicKey, sign: async (message) => (await ask({ name: 'sign', message })).bytes });
  });
}
