import { toHex } from '../../src/bytes.ts';
import { messageOf, QubError } from '../../src/errors.ts';

/** A random secret, as an age file that only one passkey opens, through WebAuthn's PRF extension. */
export interface PasskeyLock {
  identity: string;
  lockedSecret: string;
}

/** Why passkeys cannot work at this address, if they cannot. */
export function passkeyObstacle(): string | undefined {
  if (/^[\d.]+$|^\[/.test(location.hostname)) {
    return 'Passkeys do not work at an IP address. They need a host name, such as localhost.';
  }
  if (!isSecureContext) return 'Passkeys do not work over plain http. They need https, or localhost.';
  return 'PublicKeyCredential' in globalThis ? undefined : 'This browser has no passkeys.';
}

function failed(cause: unknown): QubError {
  const reason = messageOf(cause).includes('PRF')
    ? 'This passkey cannot encrypt, as it lacks the PRF extension. Use a passphrase.'
    : 'The passkey was cancelled, or is not on this device.';
  return new QubError('PASSKEY_FAILED', reason, { cause });
}

export async function newPasskeyLock(): Promise<{ lock: PasskeyLock; secret: string }> {
  const { armor, Encrypter, webauthn } = await import('age-encryption');
  const secret = toHex(crypto.getRandomValues(new Uint8Array(32)));
  try {
    const identity = await webauthn.createCredential({ keyName: 'qub author key' });
    const encrypter = new Encrypter();
    encrypter.addRecipient(new webauthn.WebAuthnRecipient({ identity }));
    return { lock: { identity, lockedSecret: armor.encode(await encrypter.encrypt(secret)) }, secret };
  } catch (cause) {
    throw failed(cause);
  }
}

export async function passkeySecret({ identity, lockedSecret }: PasskeyLock): Promise<string> {
  const { armor, Decrypter, webauthn } = await import('age-encryption');
  try {
    const decrypter = new Decrypter();
    decrypter.addIdentity(new webauthn.WebAuthnIdentity({ identity }));
    return await decrypter.decrypt(armor.decode(lockedSecret), 'text');
  } catch (cause) {
    throw failed(cause);
  }
}
