import { expect, test } from 'vitest';
import { refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';

async function prediction(server) {
  const path = `/api/v1/qub/${(await server.seal({ unlock_at: START + 60, intent: 'prediction' })).tx_id}`;
  const send = async (action, body) => (await server.post(`${path}/${action}`, body)).json();
  return { path, send };
}

test('counts add up under load, show in meta, and survive a restart', async () => {
  const server = await testApp();
  const { path, send } = await prediction(server);
  const counts = await Promise.all(Array.from({ length: 50 }, () => send('watch')));
  expect(counts.map(({ count }) => count).sort((a, b) => a - b)).toEqual(
    Array.from({ length: 50 }, (_, i) => i + 1),
  );
  server.clock.set(START + 60);
  expect(await send('watch')).toEqual({ count: 51 });
  expect(await send('view')).toEqual({ count: 1 });
  await send('react', { reaction: 'wrong' });
  expect(await send('react', { reaction: 'called_it' })).toEqual({ called_it: 1, wrong: 1, total: 2 });
  await server.close();

  await using restarted = await testApp(server.storage);
  expect(await restarted.json(`${path}/meta`)).toMatchObject({
    watching: 51,
    views: 1,
    reactions: { total: 2 },
  });
});

test('only a revealed prediction takes reactions', async () => {
  await using server = await testApp();
  const { path } = await prediction(server);
  const letter = await server.seal({ unlock_at: START + 3, intent: 'letter' });
  server.clock.set(START + 59);
  for (const at of [path, `/api/v1/qub/${letter.tx_id}`]) {
    expect(await refusal(server.post(`${at}/react`, { reaction: 'wrong' }))).toEqual([
      400,
      'NOT_A_REVEALED_PREDICTION',
    ]);
  }
  expect(await refusal(server.post(`${path}/react`, { reaction: 'meh' }))).toEqual([400, 'BAD_REQUEST']);
  expect(await refusal(server.post(`/api/v1/qub/${'A'.repeat(43)}/watch`))).toEqual([404, 'NOT_FOUND']);
});

test('past ten a minute, nothing more is counted and nothing fails', async () => {
  await using server = await testApp({ rateLimit: true });
  const { path, send } = await prediction(server);
  server.clock.set(START + 60);
  for (let i = 0; i < 10; i++) await Promise.all([send('view'), send('react', { reaction: 'wrong' })]);
  expect(await send('view')).toEqual({ count: 0 });
  expect(await send('react', { reaction: 'wrong' })).toEqual({ called_it: 0, wrong: 10, total: 10 });
  expect((await server.json(`${path}/meta`)).views).toBe(10);
});
