import { expect, test } from 'vitest';
import { drandRelay } from '../../../src/beacon/drand-relay.ts';
import { awaitRound, fetchRound } from '../../../src/beacon/relays.ts';
import { verifyBeacon } from '../../../src/beacon/signature.ts';
import { DEAD_RELAY } from '../../support/app.ts';
import { chain, sign } from '../../support/chain.ts';
import { startRelay } from '../../support/relay.ts';

const request = (urls, more = {}) => ({
  chain,
  round: 9,
  relays: urls.map(drandRelay),
  accept(signature) {
    verifyBeacon(chain, 9, signature);
    return signature;
  },
  timeoutMs: 30_000,
  ...more,
});

test.for(['other-round', 'forged', 'garbage', 'error'])(
  'a relay whose answer is %s is passed over for the next',
  async (behaviour) => {
    using bad = await startRelay(Date, behaviour);
    using good = await startRelay();
    expect(await fetchRound(request([bad.url, DEAD_RELAY, good.url]))).toEqual(sign(9));
    expect(bad.asked).toEqual([9]);
  },
);

test('a relay that never answers is timed out, and the error says what each relay did', async () => {
  using silent = await startRelay(Date, 'silent');
  await expect(fetchRound(request([silent.url], { timeoutMs: 50 }))).rejects.toMatchObject({
    code: 'BEACON_UNAVAILABLE',
    message: expect.stringContaining(`${silent.url}: no answer in time`),
  });
});

test('a relay that errs at the boundary is tried again, with growing pauses', async () => {
  using relay = await startRelay(Date, 'error');
  const pauses = [];
  const sleep = async (ms) => {
    if (pauses.push(ms) === 8) relay.behaviour = 'honest';
  };
  expect(await awaitRound(request([relay.url]), { clock: { now: Date.now, sleep } })).toEqual(sign(9));
  expect(pauses).toEqual([250, 500, 1000, 2000, 4000, 8000, 10_000, 10_000]);
});
