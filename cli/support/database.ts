import type { DatabaseOptions } from '../../server/database/open.ts';
import type { Database } from '../../server/database/tables.ts';

/** Works straight on the database, whether or not a server is running on it. */
export async function withDatabase<T>(
  options: DatabaseOptions,
  use: (db: Database) => Promise<T>,
): Promise<T> {
  const { openDatabase } = await import('../../server/database/open.ts');
  const { db } = await openDatabase(options);
  try {
    return await use(db);
  } finally {
    await db.destroy();
  }
}
