import { sql } from 'kysely';
import { MIGRATIONS } from './migrations/index.ts';
import type { Database, Dialect } from './tables.ts';

/**
 * Applies the migrations that this database lacks, all or none. Kysely's own migrator runs SQLite's outside
 * a transaction, so a crash would leave half of one behind.
 */
export async function migrate(db: Database, dialect: Dialect): Promise<void> {
  await db.connection().execute(async (connection) => {
    // Takes the write lock at once, so that processes starting together take turns.
    await sql`begin immediate`.execute(connection);
    try {
      await sql`create table if not exists migrations (number integer primary key)`.execute(connection);
      const { rows: applied } = await sql`select number from migrations`.execute(connection);
      if (applied.length > MIGRATIONS.length) throw new Error('a newer qub-kit wrote it. Upgrade this one.');
      for (const [index, migration] of MIGRATIONS.entries()) {
        if (index < applied.length) continue;
        await migration(connection.schema, { bytes: dialect === 'sqlite' ? 'blob' : 'bytea' });
        await sql`insert into migrations (number) values (${index + 1})`.execute(connection);
      }
      await sql`commit`.execute(connection);
    } catch (error) {
      await sql`rollback`.execute(connection);
      throw error;
    }
  });
}
