import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { SqliteDialect, type SqliteStatement } from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import { databaseUnavailable } from './unavailable.ts';

/** libsql returns a blob as an ArrayBuffer. */
function withBytes(row: unknown): unknown {
  const columns = Object.entries(Object(row));
  return Object.fromEntries(
    columns.map(([name, value]) => [name, value instanceof ArrayBuffer ? new Uint8Array(value) : value]),
  );
}

function attempt<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    return databaseUnavailable(error);
  }
}

function prepare(connection: Sqlite.Database, sql: string): SqliteStatement {
  const statement = connection.prepare(sql);
  const all = (parameters: readonly unknown[]): unknown[] =>
    attempt(() => statement.all(parameters)).map(withBytes);
  return {
    reader: statement.columns().length > 0,
    all,
    iterate: (parameters) => all(parameters).values(),
    run: (parameters) => attempt(() => statement.run(parameters)),
  };
}

export function sqliteDialect(file: string): SqliteDialect {
  if (file !== ':memory:') {
    // It holds the practice key, so it is made for its owner's eyes before SQLite sees it.
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    closeSync(openSync(file, 'a', 0o600));
  }
  const connection = new Sqlite(file);
  // With full sync, an acknowledged write is on disk.
  connection.exec('PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;');
  const statements = new LRUCache<string, SqliteStatement>({
    max: 200,
    memoMethod: (sql) => prepare(connection, sql),
  });
  return new SqliteDialect({
    database: { prepare: (sql) => attempt(() => statements.memo(sql)), close: () => connection.close() },
  });
}

/** Writes one consistent moment of `file` to the empty file `copy`, without migrating it or stopping its writers. */
export function snapshot(file: string, copy: string): void {
  const connection = new Sqlite(file);
  try {
    connection.exec('PRAGMA busy_timeout = 5000');
    connection.prepare('vacuum into ?').run([copy]);
  } finally {
    connection.close();
  }
}
