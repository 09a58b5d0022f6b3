import { expect, onTestFinished, test } from 'vitest';
import { bearer, testApp } from '../support/app.ts';
import { qub } from '../support/cli.ts';
import { manualClock, START } from '../support/clock.ts';
import { needsPostgres } from '../support/needs-postgres.ts';
import { freshPostgres, freshStorage, tempFolder } from '../support/storage.ts';
import { everythingStored } from '../support/stored.ts';

const rpc = async (server, method, params) =>
  (await (await server.post('/rpc', { jsonrpc: '2.0', id: 1, method, params })).json()).result;
const DRAW = {
  title: 'Draw',
  recordType: 'public',
  entries: ['a', 'b', 'c'],
  winnerCount: 1,
  drawAt: START + 60,
};

test('servers that start at once on one PostgreSQL agree on everything that they share', async (context) => {
  needsPostgres(context);
  const [storage, clock] = [await freshStorage(), manualClock()];
  const servers = await Promise.all(
    [1, 2, 3].map(() => testApp({ ...storage, data: tempFolder(), clock, rateLimit: true })),
  );
  onTestFinished(() => Promise.all(servers.map((server) => server.close())));
  const [one, two] = servers;
  const times = (count, act) => Promise.all(Array.from({ length: count }, (_, i) => act(servers[i % 2])));
  expect(new Set(servers.map(({ chain }) => chain.hash)).size).toBe(1);

  const apiKey = await one.createKey();
  const { tx_id } = await one.seal({ unlock_at: START + 3 }, bearer(apiKey));
  const draws = await times(6, (server) => rpc(server, 'scheduleDraw', { apiKey, ...DRAW }));
  const described = await Promise.all(draws.map(({ drawId }) => rpc(two, 'getDraw', { apiKey, drawId })));
  expect(described.map(({ drawNumber }) => drawNumber).sort()).toEqual([1, 2, 3, 4, 5, 6]);

  const before = await rpc(one, 'getUsage', { apiKey });
  await times(8, (server) => rpc(server, 'generateIntegers', { apiKey, n: 1, min: 0, max: 255 }));
  expect((await rpc(two, 'getUsage', { apiKey })).requestsLeft).toBe(before.requestsLeft - 8);

  const writes = await times(30, (server) => server.post('/api/v1/upload', {}));
  expect(writes.filter(({ status }) => status !== 429)).toHaveLength(20);

  await times(10, (server) => server.post(`/api/v1/qub/${tx_id}/watch`));
  let now = START;
  async function watching() {
    now += 3;
    clock.set(now);
    return Promise.all(
      servers.map(async (server) => (await server.json(`/api/v1/qub/${tx_id}/meta`)).watching),
    );
  }
  await expect.poll(watching).toEqual([10, 10, 10]);
  expect((await two.json(`/api/v1/qub/${tx_id}`)).body).toBe('Hello, future.');
});

/** Gives a server on SQLite one of everything, and returns a check that another server has it all. */
async function furnish(server) {
  const apiKey = await server.createKey();
  const { tx_id } = await server.seal({ unlock_at: START + 60 }, bearer(apiKey));
  const { txId } = await rpc(server, 'scheduleDraw', { apiKey, ...DRAW });
  return async (copy) => {
    expect(copy.chain).toEqual(server.chain);
    copy.clock.set(START + 60);
    expect((await copy.json(`/api/v1/qub/${tx_id}`)).body).toBe('Hello, future.');
    expect(await rpc(copy, 'getDraw', { apiKey, txId })).toMatchObject({ status: 'completed' });
    const { drawId } = await rpc(copy, 'scheduleDraw', { apiKey, ...DRAW, drawAt: START + 120 });
    expect((await rpc(copy, 'getDraw', { apiKey, drawId })).drawNumber).toBe(2);
  };
}

test('qub copy moves a whole SQLite installation into PostgreSQL, and only into an empty one', async (context) => {
  needsPostgres(context);
  const [data, database] = [tempFolder(), await freshPostgres()];
  await using source = await testApp({ data });
  const hasEverything = await furnish(source);
  expect(await qub(['copy', database, '--data', data])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 are qubs and draws'),
  });

  await using copy = await testApp({ data: tempFolder(), database });
  await hasEverything(copy);
  const before = await everythingStored(copy);
  expect(await qub(['copy', database, '--data', data])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('empty one'),
  });
  expect((await everythingStored(copy)).length).toBe(before.length);
});

test('a backup taken from a server that is writing restores', async () => {
  const [data, folder] = [tempFolder(), `${tempFolder()}/backup`];
  await using source = await testApp({ data });
  const hasEverything = await furnish(source);
  let done = false;
  const backup = qub(['backup', folder, '--data', data]).finally(() => {
    done = true;
  });
  while (!done) await source.seal({ unlock_at: START + 60 });
  expect((await backup).status).toBe(0);
  expect(await qub(['backup', folder, '--data', data])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect((await qub(['backup', tempFolder(), '--data', tempFolder()])).stderr).toContain('no database');

  await using restored = await testApp({ data: folder });
  await hasEverything(restored);
});
