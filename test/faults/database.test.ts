import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { needsPostgres } from '../support/needs-postgres.ts';
import { freshStorage, POSTGRES } from '../support/storage.ts';

const UNAVAILABLE = [503, 'DATABASE_UNAVAILABLE'];
const DRAW = {
  title: 'Draw',
  recordType: 'public',
  entries: ['a', 'b'],
  winnerCount: 1,
  drawAt: START + 600,
};

/** Writes fail while `broken`, and leave nothing behind. What was read before is still served. */
async function survives(server, broken) {
  const { tx_id } = await server.seal({ unlock_at: START + 600 });
  await server.get(`/api/v1/qub/${tx_id}/bytes`);
  await broken(async () => {
    await server.post(`/api/v1/qub/${tx_id}/watch`);
    server.clock.set(START + 10);
    expect(await refusal(server.post('/api/v1/seal', { body: 'x', unlock_at: START + 600 }))).toEqual(
      UNAVAILABLE,
    );
    const call = await server.post('/rpc', { jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params: DRAW });
    expect((await call.json()).error.data).toEqual(['DATABASE_UNAVAILABLE']);
    expect((await server.get(`/api/v1/qub/${tx_id}/bytes`)).status).toBe(200);
    expect((await server.get('/drand/public/5')).status).toBe(200);
  });
  expect(server.logs.join()).toContain('DATABASE_UNAVAILABLE');

  await server.seal({ unlock_at: START + 600 });
  await server.close();
  expect(await server.withDb((db) => db.selectFrom('items').select('kind').execute())).toHaveLength(2);
  expect(await server.withDb((db) => db.selectFrom('counters').select('count').execute())).toEqual([
    { count: 1 },
  ]);
}

test('while the database refuses writes they get 503, and the server recovers by itself', async () => {
  const server = await testApp();
  const [refuse, allow] = POSTGRES
    ? [
        sql`alter table items add constraint refused check (false) not valid`,
        sql`alter table items drop constraint refused`,
      ]
    : [
        sql`create trigger refused before insert on items begin select raise(abort, 'disk full'); end`,
        sql`drop trigger refused`,
      ];
  await survives(server, async (meanwhile) => {
    await server.withDb((db) => refuse.execute(db));
    await meanwhile();
    await server.withDb((db) => allow.execute(db));
  });
});

test('the same while another process holds SQLite locked', async ({ skip }) => {
  skip(Boolean(POSTGRES), 'for SQLite');
  const server = await testApp();
  await survives(server, (meanwhile) =>
    server.withDb(async (db) => {
      await sql`begin immediate`.execute(db);
      await meanwhile();
      await sql`rollback`.execute(db);
    }),
  );
});

test('the same while PostgreSQL cannot be reached', async (context) => {
  needsPostgres(context);
  const storage = await freshStorage();
  const real = new URL(storage.database);
  const sockets = new Set();
  let down = false;
  const wire = createServer((near) => {
    if (down) return void near.destroy();
    const far = connect(Number(real.port), real.hostname);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(wire, 'listening');
  onTestFinished(() => void wire.close());

  const database = Object.assign(new URL(real), { port: wire.address().port }).href;
  const server = await testApp({ ...storage, database });
  await survives(server, async (meanwhile) => {
    down = true;
    for (const socket of sockets) socket.destroy();
    await meanwhile();
    expect(await refusal(server.get('/api/v1/status'))).toEqual(UNAVAILABLE);
    down = false;
  });
});

test('a refused write is logged through JSON-RPC as through REST, and without the row', async () => {
  await using server = await testApp();
  const refuse = POSTGRES
    ? sql`alter table items add constraint refused check (false) not valid`
    : sql`create trigger refused before insert on items begin select raise(abort, 'refused'); end`;
  await server.withDb((db) => refuse.execute(db));
  const responses = [
    await server.post('/api/v1/seal', { body: 'x', title: 'In the row', unlock_at: START + 600 }),
    await server.post('/rpc', { jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params: DRAW }),
  ];
  expect(server.logs.join()).not.toContain('In the row');
  expect(server.logs.map((line) => JSON.parse(line)).filter(({ err }) => err)).toMatchObject(
    responses.map(({ headers }) => ({
      request_id: headers.get('x-request-id'),
      err: { message: expect.stringContaining('refused') },
    })),
  );
});
