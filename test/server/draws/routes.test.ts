import { afterAll, beforeAll, expect, test } from 'vitest';
import { bearer, ORIGIN, refusal, testApp } from '../../support/app.ts';
import { completed, rpc, schedule, tickets } from './support.ts';

let server: Awaited<ReturnType<typeof testApp>>;
let apiKey: string;
beforeAll(async () => {
  server = await testApp();
  apiKey = await server.createKey();
});
afterAll(() => server.close());

const lookUp = async (path: string, entry: unknown) =>
  (await server.post(`${path}/lookup`, { entry })).json();
const present = (object: object, keys: string) =>
  keys
    .split(' ')
    .filter((key) => (Object(object)[key] ?? null) !== null)
    .join(' ');

test.each([
  [
    'public',
    {},
    'commitment entry_count winner_count',
    'position entry path',
    'chances won ranks proof',
    'entryCount winnerCount entries winners',
  ],
  [
    'public',
    { showWinners: false },
    'commitment entry_count winner_count',
    'position entry path',
    'chances won ranks proof',
    'entryCount winnerCount entries winners',
  ],
  ['public', { showEntries: false }, 'winner_count', 'entry', '', 'winnerCount winners'],
  [
    'entrantAccessible',
    {},
    'commitment entry_count winner_count',
    'position',
    'chances won ranks proof',
    'entryCount winnerCount',
  ],
  ['entrantAccessible', { showEntries: false }, 'winner_count', '', 'chances won ranks', 'winnerCount'],
  ['entrantAccessible', { showWinners: false }, 'entry_count', '', 'chances won', 'entryCount'],
  ['entrantAccessible', { showEntries: false, showWinners: false }, '', '', 'chances won', ''],
  ['private', {}, '', '', '', ''],
])(
  'a %s record with %j shows the public only what it should, and its owner everything',
  async (recordType, settings, inRecord, inWinner, inLookup, inGetDraw) => {
    const { path, txId } = await completed(server, {
      recordType,
      ...settings,
      apiKey,
      winnerHandling: 'exclude',
    });
    const owned = await server.get(path, bearer(apiKey));
    const [winner] = (await owned.json()).winners;
    expect([present(winner, 'position entry path'), owned.headers.get('cache-control')]).toEqual([
      'position entry path',
      'no-store',
    ]);

    const record = await server.json(path);
    expect(present(record, 'commitment entry_count winner_count')).toBe(inRecord);
    expect(present(record.winners?.[0], 'position entry path')).toBe(inWinner);
    expect(present(await lookUp(path, winner.entry), 'chances won ranks proof')).toBe(inLookup);
    const { result } = await rpc(server, 'getDraw', { txId, apiKey: await server.createKey() });
    expect(present(result, 'entryCount winnerCount entries winners')).toBe(inGetDraw);
    expect((await server.get(`${path}/entries`)).ok).toBe(inGetDraw.includes('entries'));
    expect((await server.get(`/api/v1/qub/${txId}/bytes`)).ok).toBe(inRecord.includes('commitment'));
    expect(JSON.stringify(record).includes('ticket-')).toBe(inWinner.includes('entry'));

    const pages = [path, `/c/${txId}`, `/embed/${txId}`, `/oembed?url=${ORIGIN}/c/${txId}`];
    for (const page of pages)
      expect((await (await server.get(page)).text()).includes('Spring raffle')).toBe(
        recordType !== 'private',
      );
  },
);

test('a private draw, a qub and an unknown id are each refused', async () => {
  const { path } = await schedule(server, { recordType: 'private', apiKey });
  const qub = await server.seal({ unlock_at: server.clock.now() / 1000 + 60 });
  expect(await refusal(server.get(path))).toEqual([403, 'PRIVATE_DRAW']);
  expect(await refusal(server.get(`/api/v1/draw/${qub.tx_id}`))).toEqual([404, 'NOT_FOUND']);
  expect((await rpc(server, 'getDraw', { drawId: 2 ** 40 })).error).toMatchObject({
    code: 303,
    data: ['drawId'],
  });
});

test('nothing of the result is known, or may be cached, up to the round', async () => {
  const { path, drawAt } = await schedule(server);
  server.clock.set(drawAt - 5);
  const response = await server.get(path);
  expect(response.headers.get('cache-control')).toBe('public, max-age=5');
  expect(present(await response.json(), 'commitment winners drand_signature')).toBe('commitment');
  expect(present(await lookUp(path, 'ticket-2'), 'chances won ranks proof')).toBe('chances proof');
});

test('pages of winners follow on from one another', async () => {
  const { path, txId } = await completed(server, {
    entries: tickets(700),
    winnerCount: 450,
    winnerStart: 10,
  });
  const winners = [];
  for (let offset = 0; offset !== undefined; ) {
    const page = await server.json(`${path}?offset=${offset}&limit=70`);
    winners.push(...page.winners.map(({ rank, entry }) => [rank, entry]));
    offset = page.next_offset;
  }
  expect(winners).toEqual(
    (await rpc(server, 'getDraw', { txId })).result.winners.map((entry, i) => [10 + i, entry]),
  );
  expect((await server.json(`${path}?limit=450`)).winners).toHaveLength(100);
  expect((await server.json(`${path}?offset=500`)).winners).toEqual([]);
});

test('a lookup counts every chance and every win of an entrant, however the email is written', async () => {
  const entries = [['é@example.org', 3], 'b@example.org', 'é@EXAMPLE.org', 42];
  const { path } = await completed(server, {
    entries,
    entryType: 'email',
    identicalEntriesPermitted: true,
    winnerCount: 6,
  });
  const { winners } = await server.json(path);
  const wins = winners.filter(({ entry }) => entry.startsWith('é'));
  const expected = {
    chances: 4,
    won: true,
    ranks: wins.map(({ rank }) => rank),
    proof: { position: wins[0].position },
  };
  expect(await lookUp(path, 'e\u0301@Example.ORG')).toMatchObject(expected);
  expect((await lookUp(path, 42)).chances).toBe(1);
  expect(await lookUp(path, 'c@example.org')).toEqual({ chances: 0, won: false, ranks: [] });
  expect((await lookUp(path, '')).code).toBe('BAD_ENTRY');
});

test('exported CSV cannot run as a formula, and the JSON list is exact', async () => {
  const entries = ['=1+1', '+1', '-1', '@a', ' =1', '\t1', '＝1', 'a;=1', 'say "hi"\n=1', 'nul\0'];
  const { path } = await schedule(server, { entries });
  const cells = ["'=1+1", "'+1", "'-1", "'@a", "' =1", "'\t1", "'＝1", 'a;=1', 'say ""hi""\n=1', 'nul\0'];
  const csv = `entry\r\n${cells.map((cell) => `"${cell}"\r\n`).join('')}`;
  expect(await (await server.get(`${path}/entries?format=csv`)).text()).toBe(csv);
  expect(await (await server.get(`${path}/entries`, { accept: 'text/csv' })).text()).toBe(csv);
  expect((await server.json(`${path}/entries`)).entries).toEqual(entries);
});

test('lookups, and reads of a long list, are limited for each address', async () => {
  await using limited = await testApp({ rateLimit: true });
  const { path, txId } = await schedule(limited, { entries: ['ticket-1', ['b', 20_000]] });
  const ask = () => limited.post(`${path}/lookup`, { entry: 'ticket-1' });
  for (let i = 0; i < 30; i++) expect((await ask()).status).toBe(200);
  expect(await refusal(ask())).toEqual([429, 'RATE_LIMITED']);

  const read = (maxEntries: number) => rpc(limited, 'getDraw', { txId, maxEntries });
  for (let i = 0; i < 5; i++) expect((await read(30_000)).result.entries.length).toBe(20_001);
  expect((await read(30_000)).error.code).toBe(-32001);
  expect((await read(1)).result.entries).toEqual(['ticket-1']);
});

test('meta does not say when a private draw was stored, which for a held one is its time', async () => {
  const meta = async (recordType) =>
    server.json(`/api/v1/qub/${(await schedule(server, { recordType, apiKey })).txId}/meta`);
  expect(await meta('private')).not.toHaveProperty('stored_at');
  expect(await meta('entrantAccessible')).toHaveProperty('stored_at');
});
