import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drawTables } from '../../../server/api/draws/tables.ts';
import { bearer, ORIGIN, refusal, testApp } from '../../support/app.ts';
import { completed, erase, replace, rpc, schedule, tickets } from './support.ts';

let server: Awaited<ReturnType<typeof testApp>>;
let apiKey: string;
beforeAll(async () => {
  server = await testApp();
  apiKey = await server.createKey();
});
afterAll(() => server.close());

const sha = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();

/** The first picks under `remove`, worked out as the docs say, with none of the product's code. */
function picks({ commitment, drand_signature, entry_count }, count: number) {
  const seed = sha(
    Buffer.from('QUB_DRAW_V1'),
    sha(Buffer.from(commitment, 'hex')),
    Buffer.from(drand_signature, 'hex'),
  );
  const pool = [...Array(entry_count).keys()];
  for (let i = 0; i < count; i++) {
    const word = sha(seed, Buffer.from(i.toString(16).padStart(16, '0'), 'hex')).readBigUInt64BE();
    const j = i + Number(word % BigInt(entry_count - i));
    [pool[i], pool[j]] = [pool[j], pool[i]];
  }
  return pool.slice(0, count);
}

const attempt = async (draw, params: object = {}) =>
  (
    await rpc(server, 'replaceWinner', {
      txId: draw.txId,
      rank: 1,
      reason: 'Why',
      apiKey: draw.organiserKey,
      ...params,
    })
  ).error;
const lookUp = async ({ path }, entry: string) => (await server.post(`${path}/lookup`, { entry })).json();

test('each replacement is the next pick, and the winners as first drawn never change', async () => {
  const draw = await completed(server, { entries: [...tickets(10), 'nul\0'], winnerStart: 5 });
  const before = await server.json(draw.path);
  const made = await replace(server, draw, [6, 5, 6, 7, 7, 7, 7, 7]);
  const expected = picks(before, 11).slice(3);
  expect(made.map(({ position }) => position)).toEqual(expected);

  const after = await server.json(draw.path);
  expect([before.replacements, after.winners, after.commitment]).toEqual([
    [],
    before.winners,
    before.commitment,
  ]);
  expect(after.replacements).toMatchObject(
    made.map(({ rank, reason, position, entry }) => ({
      rank,
      reason,
      position,
      entry,
      replaced_at: draw.drawAt,
    })),
  );
  expect((await rpc(server, 'getDraw', { txId: draw.txId })).result.replacements).toEqual(
    made.map(({ txId, number, ...described }) => described),
  );
  expect(await attempt(draw, { rank: 5 })).toMatchObject({ code: 301, data: [12, 11] });
});

test('under exclude a replacement is never an entrant who was drawn before', async () => {
  const draw = await completed(server, {
    entries: [['a', 40], ['b', 40], 'c'],
    winnerCount: 1,
    winnerHandling: 'exclude',
  });
  const drawn = [...(await server.json(draw.path)).winners, ...(await replace(server, draw, [1, 1]))];
  expect(drawn.map(({ entry }) => entry).sort()).toEqual(['a', 'b', 'c']);
  expect((await attempt(draw)).message).toBe('Every entrant has been picked, so nobody is left.');
});

test('calls at once, on two servers, take different picks in order', async () => {
  await using other = await testApp({ ...server.storage, clock: server.clock });
  const draw = await completed(server, { entries: tickets(40) });
  const calls = [1, 1, 2, 3, 1, 2].map((rank, i) => replace(i % 2 ? other : server, draw, [rank]));
  const made = (await Promise.all(calls)).flat().sort((a, b) => a.number - b.number);
  const record = await server.json(draw.path);
  expect(made.map(({ position }) => position)).toEqual(picks(record, 9).slice(3));
  expect(record.replacements).toMatchObject(made.map(({ rank, position }) => ({ rank, position })));
});

test('a call that names the winner to pass over replaces once, however often it is sent', async () => {
  const draw = await completed(server);
  const [{ position }] = (await server.json(draw.path)).winners;
  const errors = await Promise.all([1, 2, 3].map(() => attempt(draw, { replacing: position })));
  expect(errors.flatMap((error) => error?.data ?? [])).toEqual(['NOT_THE_HOLDER', 'NOT_THE_HOLDER']);
  const { replacements } = await server.json(draw.path);
  expect(replacements).toHaveLength(1);
  expect(await attempt(draw, { replacing: replacements[0].position })).toBeUndefined();
});

test('a bad call says what is wrong, and takes no pick', async () => {
  const pending = await schedule(server);
  expect(await attempt(pending)).toMatchObject({ code: 702, data: [pending.drawAt] });
  const draw = await completed(server);
  expect(await attempt(draw, { rank: 4 })).toMatchObject({ code: 202, data: ['rank', 1, 3] });
  expect(await attempt(draw, { rank: 0 })).toMatchObject({ code: 202 });
  expect(await attempt(draw, { reason: ' ' })).toMatchObject({ code: 204 });
  expect(await attempt(draw, { reason: '🎲'.repeat(201) })).toMatchObject({
    code: 203,
    data: ['reason', 201, 200],
  });
  expect(await attempt(draw, { reason: 'a\u202Eb' })).toMatchObject({ code: 201, data: ['reason'] });
  expect((await server.json(draw.path)).replacements).toEqual([]);

  await server.withDb((db) =>
    drawTables(db)
      .updateTable('draws')
      .set({ replacement_count: 1000 })
      .where('tx_id', '=', draw.txId)
      .execute(),
  );
  expect(await attempt(draw)).toMatchObject({ code: 304, data: [1001, 1000] });
});

test.each(['replaceWinner', 'eraseEntries'])('only a draw’s organiser may call %s', async (method) => {
  const owned = await completed(server, { apiKey });
  const hidden = await completed(server, { apiKey, recordType: 'private' });
  const [anonymous, another] = [await completed(server), await completed(server)];
  const stranger = await server.createKey();
  const call = async ({ txId }, key?: string) => {
    const params = { txId, apiKey: key, ...(method === 'replaceWinner' && { rank: 1, reason: 'Why' }) };
    return (await rpc(server, method, params)).error?.data;
  };
  expect(owned.organiserKey).toBeUndefined();
  expect(await call(anonymous)).toEqual(['apiKey']);
  expect(await call(hidden, stranger)).toEqual(['txId']);
  for (const draw of [owned, anonymous])
    for (const key of [stranger, another.organiserKey])
      expect(await call(draw, key)).toEqual(['NOT_ORGANISER']);
  expect([await call(hidden, apiKey), await call(anonymous, anonymous.organiserKey)]).toEqual([
    undefined,
    undefined,
  ]);
});

test('an organiser key opens its one draw, is good for nothing else, and is kept nowhere', async () => {
  const settings = { recordType: 'entrantAccessible' };
  const [draw, other] = [await completed(server, settings), await completed(server, settings)];
  const asOrganiser = bearer(draw.organiserKey);
  const own = await server.get(draw.path, asOrganiser);
  expect([own.headers.get('cache-control'), (await own.json()).is_organiser]).toEqual(['no-store', true]);
  expect((await server.get(`${draw.path}/entries`, asOrganiser)).status).toBe(200);
  expect(await refusal(server.get(`${other.path}/entries`, asOrganiser))).toEqual([403, 'NOT_PUBLIC']);
  expect((await rpc(server, 'listDraws', { apiKey: draw.organiserKey })).error.code).toBe(400);
  const rows = await server.withDb((db) => drawTables(db).selectFrom('draws').selectAll().execute());
  expect(JSON.stringify([rows, server.logs])).not.toContain(draw.organiserKey.slice(8));
});

test('a lookup tells of the result as it stands', async () => {
  const draw = await completed(server, { recordType: 'entrantAccessible' });
  const { winners } = await (await server.get(draw.path, bearer(draw.organiserKey))).json();
  const [first, second] = await replace(server, draw, [2, 2]);
  for (const { entry, position } of [winners[1], first])
    expect(await lookUp(draw, entry)).toMatchObject({
      won: false,
      ranks: [],
      replaced: true,
      proof: { position },
    });
  expect(await lookUp(draw, second.entry)).toMatchObject({ won: true, ranks: [2] });
  expect(await lookUp(draw, winners[0].entry)).not.toHaveProperty('replaced');
});

test('no cache goes on showing a winner who has been replaced', async () => {
  const draw = await completed(server);
  const paths = [draw.path, `/api/v1/proof/${draw.txId}`];
  const before = await Promise.all(paths.map((path) => server.get(path)));
  expect(before[0].headers.get('cache-control')).toBe('public, max-age=0, s-maxage=5');
  await replace(server, draw, [1]);
  for (const [i, path] of paths.entries())
    expect((await server.get(path, { 'if-none-match': before[i].headers.get('etag') })).status).toBe(200);
});

test.each([
  ['public', {}, 'reason position name'],
  ['public', { showEntries: false }, 'reason name'],
  ['entrantAccessible', {}, 'reason position'],
  ['entrantAccessible', { showEntries: false }, ''],
  ['entrantAccessible', { showWinners: false }, ''],
  ['private', {}, ''],
])(
  'a %s record with %j shows replacements as far as winners, before and after erasure',
  async (recordType, settings, shown) => {
    const draw = await completed(server, { recordType, ...settings, apiKey, winnerHandling: 'exclude' });
    const { txId, path } = draw;
    await replace(server, draw, [1], apiKey);
    const routes = [
      ...['', '?proofs=false', '?limit=0', '/entries', '/entries?format=csv'].map((rest) => path + rest),
      ...['', '/meta', '/bytes'].map((rest) => `/api/v1/qub/${txId}${rest}`),
      ...[`/api/v1/proof/${txId}`, `/c/${txId}`, `/embed/${txId}`, `/oembed?url=${ORIGIN}/c/${txId}`],
    ];
    for (const erased of [false, true]) {
      if (erased) await erase(server, draw, apiKey);
      let all = JSON.stringify(await rpc(server, 'getDraw', { txId }));
      for (const route of routes) all += await (await server.get(route)).text();
      const found = { reason: /No answer 1/, position: /"position":\d/, name: /ticket-\d/ };
      expect(
        Object.keys(found)
          .filter((what) => found[what].test(all))
          .join(' '),
      ).toBe(shown);
      expect(/"salt/.test(all)).toBe(shown === 'reason position name');
    }
  },
);
