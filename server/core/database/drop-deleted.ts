import { sql } from 'kysely';
import type { Database, Dialect } from './tables.ts';

/**
 * SQLite zeroes what is deleted, but its log holds older copies until it is emptied. Throws while another
 * process is reading. PostgreSQL lets go of deleted rows in its own time.
 */
export async function dropDeleted(db: Database, dialect: Dialect): Promise<void> {
  if (dialect !== 'sqlite') return;
  const { rows } = await sql<{ busy: number }>`pragma wal_checkpoint(truncate)`.execute(db);
  if (rows[0]?.busy) throw new Error('Another process is using the database’s log.');
}
