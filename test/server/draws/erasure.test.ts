import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { drawTables } from '../../../server/api/draws/tables.ts';
import { verify } from '../../../src/verify.ts';
import { bearer, bytesOf, refusal, testApp } from '../../support/app.ts';
import { manualClock } from '../../support/clock.ts';
import { POSTGRES } from '../../support/storage.ts';
import { completed, erase, replace, rpc, schedule } from './support.ts';

const addresses = (count: number) => Array.from({ length: count }, (_, i) => `guest-${i}@example.org`);
const addressesIn = (text: string) => [...new Set(text.match(/guest-\d+@example\.org/g))].sort();

const sectionsOf = async (server) => {
  const rows = await server.withDb((db) =>
    drawTables(db).selectFrom('draw_pages').select('section').distinct().orderBy('section').execute(),
  );
  return rows.map(({ section }) => section);
};

/** All that the server has stored: SQLite's files as they are on disk, or PostgreSQL's rows. */
async function stored({ storage, withDb }) {
  // In another process, as closing the files in this one would drop SQLite's locks.
  if (!POSTGRES) return execFileSync('cat', readdirSync(storage.data), { cwd: storage.data, maxBuffer: 1e8 });
  return withDb(async (db) => {
    const values = [];
    for (const { name } of await db.introspection.getTables())
      values.push(...(await sql`select * from ${sql.table(name)}`.execute(db)).rows.flatMap(Object.values));
    return Buffer.concat(
      values.map((value) => Buffer.from(value instanceof Uint8Array ? value : String(value))),
    );
  });
}

test.each([12, 9000])(
  'of %i addresses, only those who were drawn are stored after erasure',
  async (count) => {
    await using server = await testApp();
    const draw = await completed(server, { entries: addresses(count), entryType: 'email' });
    const { salt_key } = await server.json(`${draw.path}/entries`);
    const saltKey = Buffer.from(salt_key, 'hex');
    const drawn = [...(await server.json(draw.path)).winners, ...(await replace(server, draw, [1]))];
    const before = await stored(server);
    expect([addressesIn(String(before)).length > count * 0.9, before.includes(saltKey)]).toEqual([
      true,
      true,
    ]);

    await erase(server, draw);
    const after = await stored(server);
    expect(addressesIn(String(after))).toEqual(drawn.map(({ entry }) => entry).sort());
    expect(after.includes(saltKey)).toBe(false);
    expect(await sectionsOf(server)).toEqual(['proofs', 'winners', 'wins']);
  },
);

test('an erased draw says when, keeps its proofs, and refuses what needs the list', async () => {
  await using server = await testApp();
  const draw = await completed(server, { entries: addresses(700), winnerCount: 230 });
  const { txId, path, organiserKey } = draw;
  const pages = () =>
    Promise.all([0, 100, 200].map((offset) => server.json(`${path}?limit=100&offset=${offset}`)));
  const before = await pages();
  const listed = await server.get(`${path}/entries`);
  const time = draw.drawAt + 60;
  server.clock.set(time);
  expect(await erase(server, draw)).toEqual({ txId, entriesErasedAt: time });
  server.clock.set(time + 60);
  expect((await erase(server, draw)).entriesErasedAt).toBe(time);

  const changes = { entries_erased_at: time, can_list: false, can_look_up: false };
  expect(await pages()).toEqual(before.map((page) => ({ ...page, ...changes })));
  expect((await rpc(server, 'getDraw', { txId })).result).toMatchObject({
    entries: null,
    entriesErasedAt: time,
  });
  const proof = await bytesOf(server.get(`/api/v1/proof/${txId}`));
  expect(await verify(proof, { relays: [] })).toMatchObject({
    status: 'verified',
    draw: { winners: { length: 230 } },
  });

  for (const headers of [{}, bearer(organiserKey), { 'if-none-match': listed.headers.get('etag') }])
    expect(await refusal(server.get(`${path}/entries`, headers))).toEqual([410, 'ENTRIES_ERASED']);
  expect(await refusal(server.post(`${path}/lookup`, { entry: 'a' }))).toEqual([410, 'ENTRIES_ERASED']);
  const { error } = await rpc(server, 'replaceWinner', {
    txId,
    rank: 1,
    reason: 'Why',
    apiKey: organiserKey,
  });
  expect(error.data).toEqual(['ENTRIES_ERASED']);
});

test('a list cannot be erased before its round, and can be after a block', async () => {
  await using server = await testApp();
  const draw = await schedule(server);
  const params = { txId: draw.txId, apiKey: draw.organiserKey };
  expect((await rpc(server, 'eraseEntries', params)).error.code).toBe(702);
  await server.withDb((db) => db.insertInto('blocks').values({ tx_id: draw.txId, blocked_at: 1 }).execute());
  server.clock.set(draw.drawAt + 60);
  await expect.poll(async () => (await server.get(draw.path)).status).toBe(451);
  expect((await rpc(server, 'replaceWinner', { ...params, rank: 1, reason: 'Why' })).error.code).toBe(-32000);
  await erase(server, draw);
  expect(await sectionsOf(server)).not.toContain('entries');
});

test('erasures and replacements at once leave a result that verifies', async () => {
  await using server = await testApp();
  const draw = await completed(server, { entries: addresses(5000), winnerCount: 20 });
  const params = { txId: draw.txId, apiKey: draw.organiserKey };
  const replacing = [1, 2, 3, 4, 5, 6].map((rank) =>
    rpc(server, 'replaceWinner', { ...params, rank, reason: 'Why' }),
  );
  await Promise.all([erase(server, draw), replacing[0].then(() => erase(server, draw))]);
  const answers = await Promise.all(replacing);
  for (const { error } of answers.filter(({ error }) => error))
    expect(error.data).toEqual(['ENTRIES_ERASED']);
  const found = await verify(await bytesOf(server.get(`/api/v1/proof/${draw.txId}`)), { relays: [] });
  expect([found.status, found.draw.replacements.length]).toEqual([
    'verified',
    answers.filter(({ result }) => result).length,
  ]);
});

/** Makes every deletion of a page fail. */
const KEEP_PAGES = POSTGRES
  ? [
      "create function refuse() returns trigger language plpgsql as 'begin raise exception ''kept''; end'",
      'create trigger keep before delete on draw_pages execute function refuse()',
    ]
  : ["create trigger keep before delete on draw_pages begin select raise(abort, 'kept'); end"];

test('an erasure that was cut short is finished after a restart', async () => {
  const before = await testApp();
  const draw = await completed(before);
  await before.withDb(async (db) => {
    for (const statement of KEEP_PAGES) await sql.raw(statement).execute(db);
  });
  await erase(before, draw);
  expect(await sectionsOf(before)).toContain('entries');
  expect((await before.get(`${draw.path}/entries`)).status).toBe(410);
  await before.close();

  await before.withDb((db) => sql.raw(`drop trigger keep${POSTGRES ? ' on draw_pages' : ''}`).execute(db));
  await using after = await testApp({ ...before.storage, clock: manualClock(draw.drawAt + 3600) });
  await expect.poll(() => sectionsOf(after)).toEqual(['proofs', 'winners', 'wins']);
});
