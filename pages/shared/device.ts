import { toHex } from '../../src/bytes.ts';
import { QubError } from '../../src/errors.ts';

const KEY = 'qub-device-id';

/** This browser's `device_id`, made on first use. Throws `NO_STORAGE` if it cannot be kept. */
export function deviceId(): string {
  try {
    const kept = localStorage.getItem(KEY);
    if (kept && /^[a-f0-9]{32}$/.test(kept)) return kept;
    const made = toHex(crypto.getRandomValues(new Uint8Array(16)));
    localStorage.setItem(KEY, made);
    return made;
  } catch (cause) {
    const message = 'This browser blocks site data, which a mailed link needs. Allow it for this site.';
    throw new QubError('NO_STORAGE', message, { cause });
  }
}
