import { sql } from 'kysely';

/** Every value in a server's database, as one string to search for what must not be there. */
export function everythingStored(server) {
  return server.withDb(async (db) => {
    let all = '';
    for (const { name, schema } of await db.introspection.getTables()) {
      const { rows } = await sql`select * from ${sql.table(schema ? `${schema}.${name}` : name)}`.execute(db);
      const values = rows.flatMap(Object.values);
      all += values
        .map((value) => (value instanceof Uint8Array ? Buffer.from(value).toString('latin1') : value))
        .join('\n');
    }
    return all;
  });
}
