import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { connection } from './load.js';
import { median, startServer } from './support.js';

const READS = 50_000;
const TURNS = 10;

const idOf = (number) => hash('sha256', String(number), 'base64url');

/** Rows of a real qub's size, written straight to the table: sealing a million would take hours. */
function fill(data, count) {
  const db = new Sqlite(join(data, 'qub.db'));
  db.exec('PRAGMA busy_timeout = 5000; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000');
  const insert = db.prepare(`insert into items (tx_id, short_code, kind, stored_at, bytes)
    select value, printf('%07d', ? + key), 'private', 0, randomblob(900) from json_each(?)`);
  for (let from = 0; from < count; from += 50_000) {
    insert.run([from, JSON.stringify(Array.from({ length: 50_000 }, (_, i) => idOf(from + i)))]);
  }
  db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  db.close();
}

export async function measure() {
  const stores = [];
  for (const count of [100_000, 1_000_000]) {
    const server = await startServer();
    fill(server.data, count);
    stores.push({ server, count, times: [] });
  }
  // In turns, and each id once, so that none comes from the server's cache.
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { server, count, times } of stores) {
      const client = await connection(server.url);
      while (times.length < ((turn + 1) * READS) / TURNS) {
        const path = `/api/v1/qub/${idOf((times.length * 7919) % count)}/bytes`;
        const started = performance.now();
        if ((await client.get(path)) !== 200) throw new Error(`${path} failed.`);
        times.push(performance.now() - started);
      }
      client.close();
    }
  }
  const [small, large] = stores.map(({ server, times }) => ({
    ms: median(times),
    mb: Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024),
  }));
  await Promise.all(stores.map(({ server }) => server.stop()));

  const ratio = large.ms / small.ms;
  return [
    {
      measure: 'An uncached read with 1,000,000 stored qubs',
      ours: `${large.ms.toFixed(2)} ms (${ratio.toFixed(2)}×), ${large.mb} MB`,
      peer: `with 100,000: ${small.ms.toFixed(2)} ms, ${small.mb} MB`,
      target: '≤ 1.3×, flat memory',
      met: ratio <= 1.3 && large.mb <= small.mb * 1.2,
    },
  ];
}
