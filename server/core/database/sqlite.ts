import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteDialect,
  SqliteDriver,
} from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import type { Database } from './tables.ts';
import { databaseUnavailable } from './unavailable.ts';

const BUSY_WAIT_MS = 5000;
const BUSY_PAUSE_MS = 10;

/** libsql returns a blob as an ArrayBuffer. */
function withBytes<Row>(row: unknown): Row {
  const columns = Object(row);
  for (const name in columns) {
    if (columns[name] instanceof ArrayBuffer) columns[name] = new Uint8Array(columns[name]);
  }
  return columns;
}

/** Waits for another process's lock between turns of the event loop, which SQLite's own waiting would stop. */
class Connection implements DatabaseConnection {
  readonly #statements: LRUCache<string, { statement: Sqlite.Statement; reads: boolean }>;

  readonly #sqlite: Sqlite.Database;

  constructor(sqlite: Sqlite.Database) {
    this.#sqlite = sqlite;
    this.#statements = new LRUCache({
      max: 200,
      memoMethod(sql) {
        const statement = sqlite.prepare(sql);
        return { statement, reads: statement.columns().length > 0 };
      },
    });
  }

  /** Begins a transaction with the write lock taken: one that has begun by reading cannot wait for it. */
  async begin(): Promise<void> {
    for (let waited = 0; ; waited += BUSY_PAUSE_MS) {
      try {
        this.#sqlite.exec('begin immediate');
        return;
      } catch (error) {
        if (Object(error).code !== 'SQLITE_BUSY' || waited >= BUSY_WAIT_MS) databaseUnavailable(error);
      }
      await pause(BUSY_PAUSE_MS);
    }
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    if (sql === 'begin immediate') return this.begin().then(() => ({ rows: [] }));
    // A lone write takes the lock first too: libsql cannot reset a prepared statement that has met one.
    const alone = !/^\s*(select|with|commit|rollback|pragma)\b/i.test(sql) && !this.#sqlite.inTransaction;
    if (alone) await this.begin();
    try {
      const { statement, reads } = this.#statements.memo(sql);
      const result = reads
        ? { rows: statement.all(parameters).map(withBytes<Row>) }
        : { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
      if (alone) this.#sqlite.exec('commit');
      return result;
    } catch (error) {
      if (alone && this.#sqlite.inTransaction) this.#sqlite.exec('rollback');
      return databaseUnavailable(error);
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery(query);
  }
}

function sqliteDialect(file: string): SqliteDialect {
  if (file !== ':memory:') {
    // It holds the practice key, so it is made for its owner's eyes before SQLite sees it.
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // Only if it is new: closing any handle on a file drops every lock that this process holds on it.
    if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
  }
  const sqlite = new Sqlite(file);
  // With full sync, an acknowledged write is on disk. With secure_delete, what is erased leaves the file.
  sqlite.exec(
    `PRAGMA busy_timeout = ${BUSY_WAIT_MS}; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    PRAGMA secure_delete = ON; PRAGMA busy_timeout = 0`,
  );
  const connection = new Connection(sqlite);
  const config = { database: sqlite };

  class LockWaitingDriver extends SqliteDriver {
    override async acquireConnection(): Promise<Connection> {
      await super.acquireConnection();
      return connection;
    }

    override beginTransaction(): Promise<void> {
      return connection.begin();
    }
  }
  return Object.assign(new SqliteDialect(config), {
    createDriver: (): Driver => new LockWaitingDriver(config),
  });
}

/** Writes one consistent moment of `file` to the empty file `copy`, without migrating it or stopping its writers. */
export function snapshot(file: string, copy: string): void {
  const connection = new Sqlite(file);
  try {
    connection.exec(`PRAGMA busy_timeout = ${BUSY_WAIT_MS}`);
    connection.prepare('vacuum into ?').run([copy]);
  } finally {
    connection.close();
  }
}

export const connectSqlite = (file: string): Database => new Kysely({ dialect: sqliteDialect(file) });
