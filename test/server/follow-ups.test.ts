import { expect, test } from 'vitest';
import { generateKey } from '../../src/qub/key-file.ts';
import { seal } from '../../src/qub/seal.ts';
import { refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';

async function pages(server, txId, query = {}) {
  const { follow_ups, next } = await server.json(
    `/api/v1/qub/${txId}/follow-ups?${new URLSearchParams(query)}`,
  );
  const ids = follow_ups.map(({ tx_id }) => tx_id);
  return next ? [ids, ...(await pages(server, txId, { ...query, after: next }))] : [ids];
}

test('public follow-ups come in pages, and an author’s is found behind any number of others', async () => {
  await using server = await testApp();
  const unlock_at = START + 60;
  const { tx_id: parent_tx_id } = await server.seal({ unlock_at });
  const others = [];
  for (let i = 0; i < 21; i++) others.push((await server.seal({ unlock_at, parent_tx_id })).tx_id);
  await server.seal({ unlock_at, parent_tx_id, wrapper_key_b64url: 'A'.repeat(43) });
  server.clock.set(START + 3);
  const { signer, fingerprint } = generateKey();
  const own = await seal('Mine', { chain: server.chain, clock: server.clock, unlockAt: unlock_at, signer });
  await server.post('/api/v1/upload', {
    sealed_cbor_base64: Buffer.from(own.bytes).toString('base64'),
    parent_tx_id,
  });

  const all = await pages(server, parent_tx_id);
  expect(all.map((page) => page.length)).toEqual([10, 10, 2]);
  expect(all.flat().sort()).toEqual([...others, own.txId].sort());
  expect(all.flat().at(-1)).toBe(own.txId);

  const signed = () => pages(server, parent_tx_id, { signed_by: fingerprint });
  expect(await signed()).toEqual([[]]);
  server.clock.set(unlock_at);
  // One request opens only so many, and none is opened twice.
  expect(await signed()).toEqual([[], [own.txId]]);
  expect(await signed()).toEqual([[own.txId]]);
}, 90_000);

test('an unknown parent and a made-up cursor are refused', async () => {
  await using server = await testApp();
  const path = `/api/v1/qub/${'A'.repeat(43)}/follow-ups`;
  expect(await refusal(server.get(path))).toEqual([404, 'NOT_FOUND']);
  expect(await refusal(server.get(`${path}?after=2`))).toEqual([400, 'BAD_REQUEST']);
});
