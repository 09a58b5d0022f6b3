import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeCbor } from '../../src/cbor/encode.ts';
import { createClient } from '../../src/client/client.ts';
import { verifyDraw } from '../../src/draw/verify.ts';
import { DEAD_RELAY } from '../support/app.ts';
import { chain } from '../support/chain.ts';
import { serving } from '../support/cli.ts';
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

/** A private qub is opaque to the server, so many can be made with no curve arithmetic. */
const wrapper = (number) =>
  encodeCbor({
    version: 1,
    qub_id: createHash('sha256').update(`${number}`).digest(),
    nonce: new Uint8Array(12),
    ciphertext: new Uint8Array(20_000),
  });

test('kill -9 during writes loses nothing that was acknowledged', async () => {
  const storage = await freshStorage();
  const flags = ['--beacon', 'practice', '--relay', DEAD_RELAY];
  const first = await serve(storage, ...flags);
  const client = createClient({ server: first.url });
  const acknowledged = new Map();
  let next = 0;
  async function write() {
    for (;;) {
      const bytes = wrapper(next++);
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
