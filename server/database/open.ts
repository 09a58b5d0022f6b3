import { join } from 'node:path';
import { Kysely } from 'kysely';
import { messageOf, QubError } from '../../src/errors.ts';
import type { AppOptions } from '../options.ts';
import { migrate } from './migrate.ts';
import { sqliteDialect } from './sqlite.ts';
import type { Database, Dialect, Tables } from './tables.ts';

export type DatabaseOptions = Pick<AppOptions, 'data' | 'database'>;

/** Opens the database, making it if need be, and brings it up to date. */
export async function openDatabase(options: DatabaseOptions): Promise<{ db: Database; dialect: Dialect }> {
  const file = options.database ?? join(options.data ?? 'qub-data', 'qub.db');
  if (file.includes('://'))
    throw new QubError('BAD_OPTION', 'The database must be the path of an SQLite file.');
  let db: Database | undefined;
  try {
    db = new Kysely<Tables>({ dialect: sqliteDialect(file) });
    await migrate(db, 'sqlite');
    return { db, dialect: 'sqlite' };
  } catch (cause) {
    await db?.destroy();
    throw new QubError('BAD_DATABASE', `Cannot use the database at ${file}: ${messageOf(cause)}`, { cause });
  }
}
