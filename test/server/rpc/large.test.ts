import { expect, test } from 'vitest';
import { bearer, liveApp, testApp } from '../../support/app.ts';
import { START } from '../../support/clock.ts';
import { call, failure, request } from './call.ts';

const MIB = 1024 * 1024;
const draw = { title: 'Big', recordType: 'public', winnerCount: 1, drawAt: START + 3600 };
const entries = Array.from({ length: 6000 }, (_, i) => `é${i}`.padEnd(200, '.'));

test('a large list is taken with a key in the header, or before the entries', async () => {
  await using server = await liveApp();
  server.clock.set(START);
  const apiKey = await server.createKey('shop');
  const credentials = { login: 'shop', password: apiKey };
  for (const answer of [
    await call(server, 'scheduleDraw', { ...draw, entries }, bearer(apiKey)),
    await call(server, 'scheduleDraw', { apiKey, ...draw, entries }),
    await call(server, 'scheduleDraw', { credentials, ...draw, entries }),
  ])
    expect(answer).toMatchObject({ result: { entryCount: 6000 } });
});

test('a large body is refused from a stranger, and when it is not a list that makes it large', async () => {
  await using server = await testApp();
  const tooLong = [203, ['body', expect.any(Number), MIB]];
  expect(await failure(server, 'scheduleDraw', { ...draw, entries })).toEqual(tooLong);
  expect(await failure(server, 'scheduleDraw', { apiKey: 'wrong', ...draw, entries })).toEqual([400, null]);
  expect(await failure(server, 'getChainInfo', { entries }, bearer(await server.createKey()))).toEqual(
    tooLong,
  );
});

test('a body declared to be over 128 MiB is refused unread', async () => {
  await using server = await testApp();
  const response = await server.post('/rpc', request('holdDraw'), { 'content-length': `${129 * MIB}` });
  expect((await response.json()).error.data).toEqual(['body', 129 * MIB, 128 * MIB]);
});

test('a list that is sent back in slices arrives whole and in order', async () => {
  await using server = await testApp();
  const tickets = Array.from({ length: 10_001 }, (_, i) => `é${i}`.padEnd(110, '.'));
  const key = bearer(await server.createKey());
  const { result } = await call(server, 'scheduleDraw', { ...draw, entries: tickets }, key);
  expect((await call(server, 'getDraw', { txId: result.txId }, key)).result.entries).toEqual(tickets);
});
