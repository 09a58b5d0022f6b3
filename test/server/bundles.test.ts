import { expect, test } from 'vitest';
import { verify } from '../../src/index.ts';
import { decodeBundle } from '../../src/qub/bundle.ts';
import { refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';

test('a public qub has a bundle from its time on, which verifies on its own', async () => {
  await using server = await testApp();
  const { tx_id } = await server.seal({ unlock_at: START + 3 });
  const path = `/api/v1/qub/${tx_id}/bundle`;
  expect(await refusal(server.get(path))).toEqual([425, 'TOO_EARLY']);

  server.clock.set(START + 3);
  const response = await server.get(path);
  expect(response.headers.get('content-disposition')).toBe(`attachment; filename="qub-${tx_id}.qub"`);
  const file = new Uint8Array(await response.arrayBuffer());
  expect(decodeBundle(file)?.bundle.sealed_at).toBe(START);
  expect(await verify(file, { txId: tx_id, chains: [server.chain] })).toMatchObject({
    status: 'verified',
    chainKind: 'practice',
    qub: { content: { text: 'Hello, future.' } },
  });
  expect((await server.get(path, { 'if-none-match': String(response.headers.get('etag')) })).status).toBe(
    304,
  );
});

test('a private qub and an unknown id have no bundle', async () => {
  await using server = await testApp();
  const { tx_id } = await server.seal({ unlock_at: START + 3, wrapper_key_b64url: 'A'.repeat(43) });
  server.clock.set(START + 9);
  expect(await refusal(server.get(`/api/v1/qub/${tx_id}/bundle`))).toEqual([403, 'NOT_PUBLIC']);
  expect(await refusal(server.get(`/api/v1/qub/${'A'.repeat(43)}/bundle`))).toEqual([404, 'NOT_FOUND']);
});
