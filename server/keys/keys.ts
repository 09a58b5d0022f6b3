import { hash, randomBytes } from 'node:crypto';
import { QubError } from '../../src/errors.ts';
import { title } from '../../src/qub/text-rules.ts';
import type { Database, Tables } from '../database/tables.ts';

export type ApiKey = Tables['api_keys'];

/** A key is 256 random bits, so a plain hash is enough to keep it out of the database. */
export function hashKey(key: string): string {
  return hash('sha256', key);
}

/** Returns the key itself, which is not kept and cannot be shown again. */
export async function createKey(db: Database, name: string | undefined, now: number): Promise<string> {
  const key = `qub_sk_${randomBytes(32).toString('base64url')}`;
  const owner = randomBytes(16).toString('hex');
  await db
    .insertInto('api_keys')
    .values({
      key_hash: hashKey(key),
      name: title(name ?? `key-${owner.slice(0, 6)}`, 'key name'),
      owner,
      created_at: now,
    })
    .execute();
  return key;
}

export function listKeys(db: Database): Promise<ApiKey[]> {
  return db.selectFrom('api_keys').selectAll().orderBy('created_at').orderBy('name').execute();
}

/** Disables the one key that `which` names: by the key itself, its name, or the start of its hash. */
export async function disableKey(db: Database, which: string, now: number): Promise<ApiKey> {
  const [match, another] = (await listKeys(db)).filter(
    ({ key_hash, name }) =>
      name === which || key_hash === hashKey(which) || (which.length >= 6 && key_hash.startsWith(which)),
  );
  if (!match) throw new QubError('NO_SUCH_KEY', 'No key has that name or id.', { kind: 'missing' });
  if (another) throw new QubError('AMBIGUOUS_KEY', 'Several keys have that name. Give the id of one.');
  const disabled_at = match.disabled_at ?? now;
  await db.updateTable('api_keys').set({ disabled_at }).where('key_hash', '=', match.key_hash).execute();
  return { ...match, disabled_at };
}

/** Throws `API_KEY_INVALID` or `API_KEY_DISABLED` unless `key` may be used. */
export async function authenticate(db: Database, key: string): Promise<ApiKey> {
  const found = await db
    .selectFrom('api_keys')
    .selectAll()
    .where('key_hash', '=', hashKey(key))
    .executeTakeFirst();
  if (!found) {
    throw new QubError('API_KEY_INVALID', 'This server does not know that API key.', {
      kind: 'unauthenticated',
    });
  }
  if (found.disabled_at !== null) {
    throw new QubError('API_KEY_DISABLED', 'That API key has been disabled.', { kind: 'forbidden' });
  }
  return found;
}
