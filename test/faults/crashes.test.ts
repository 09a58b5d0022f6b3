import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createClient } from '../../src/client/client.ts';
import { verifyDraw } from '../../src/draw/verify.ts';
import { DEAD_RELAY } from '../support/app.ts';
import { serveAuthority } from '../support/authority.js';
import { chain } from '../support/chain.ts';
import { serving } from '../support/cli.ts';
import { wrapper } from '../support/qubs.ts';
import { startRelay } from '../support/relay.ts';
import { freshStorage, storageFlags, tempFolder } from '../support/storage.ts';

const serve = (storage, ...flags) =>
  serving([
    'serve',
    '--port',
    '0',
    '--open',
    '--rate-limit',
    'off',
    '--log-level',
    'warn',
    ...storageFlags(storage),
    ...flags,
  ]);

test('kill -9 during writes loses nothing that was acknowledged', async () => {
  const storage = await freshStorage();
  const flags = ['--beacon', 'practice', '--relay', DEAD_RELAY];
  const first = await serve(storage, ...flags);
  const client = createClient({ server: first.url });
  const acknowledged = new Map();
  let next = 0;
  async function write() {
    for (;;) {
      const bytes = wrapper(next++, 20_000);
      acknowledged.set((await client.upload(bytes)).tx_id, bytes);
      if (acknowledged.size === 60) first.child.kill('SIGKILL');
    }
  }
  await Promise.allSettled(Array.from({ length: 8 }, write));
  await first.exited;

  const restarted = createClient({ server: (await serve(storage, ...flags)).url });
  expect(acknowledged.size).toBeGreaterThanOrEqual(60);
  for (const [id, bytes] of acknowledged)
    expect(Buffer.from(await restarted.bytes(id)).equals(bytes)).toBe(true);
});

test('kill -9 between storing and stamping loses no stamp', async () => {
  await using authority = await serveAuthority();
  authority.answer = () => new Promise(() => {});
  const storage = await freshStorage();
  const flags = ['--beacon', 'practice', '--relay', DEAD_RELAY, '--timestamp', authority.url];
  const first = await serve(storage, ...flags, '--timestamp-cert', authority.certFile);
  const store = async (number) => (await createClient({ server: first.url }).upload(wrapper(number))).tx_id;
  // One is in a request that is under way, and one waits for the next.
  const asked = await store(1);
  await expect.poll(() => authority.queries).toHaveLength(1);
  const queued = await store(2);
  first.child.kill('SIGKILL');
  await first.exited;

  authority.answer = authority.reply;
  const restarted = createClient({ server: (await serve(storage, ...flags)).url });
  for (const txId of [asked, queued])
    await expect.poll(async () => (await restarted.proof(txId)).stamps).toMatchObject([{ size: 2 }]);
  expect(authority.queries).toHaveLength(2);
});

test('a draw whose server is killed while it waits for its round completes with that round', async () => {
  using relay = await startRelay(Date, 'error');
  const info = `${tempFolder()}/chain.json`;
  writeFileSync(info, JSON.stringify(chain));
  const [storage, flags] = [await freshStorage(), ['--beacon', info, '--relay', relay.url]];
  const first = await serve(storage, ...flags);
  const params = {
    title: 'Draw',
    recordType: 'public',
    entries: ['a', 'b', 'c'],
    winnerCount: 2,
    drawAt: Math.ceil(Date.now() / 1000) + 12,
  };
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params });
  const answer = await fetch(`${first.url}/rpc`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  const { txId, drandRound } = (await answer.json()).result;
  await expect.poll(() => relay.asked).toContain(drandRound);
  first.child.kill('SIGKILL');
  await first.exited;

  relay.behaviour = 'honest';
  const { url } = await serve(storage, ...flags);
  const { checks, commitment, winners } = await verifyDraw({
    server: url,
    txId,
    chains: [chain],
    relays: [relay.url],
  });
  expect([commitment.drand_round, winners.length]).toEqual([drandRound, 2]);
  expect(checks.filter(({ result }) => result === 'failed')).toEqual([]);
});
