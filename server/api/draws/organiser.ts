// A draw made with no API key and no account has no owner. Whoever made it gets a key to that one draw.
import { randomBytes } from 'node:crypto';
import { hashKey } from '../../core/keys/keys.ts';

const PREFIX = 'qub_org_';

export function organiserKeyFor(owner: string | null): string | undefined {
  return owner === null ? PREFIX + randomBytes(32).toString('base64url') : undefined;
}

/** What stands for the holder of `key` in place of an owner. Undefined for any other kind of key. */
export function organiserOf(key: string | undefined): string | undefined {
  return key?.startsWith(PREFIX) ? hashKey(key) : undefined;
}
