import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { roundTime } from '../../../src/beacon/chain.ts';
import { open } from '../../../src/index.ts';
import { draft } from '../../../src/qub/draft.ts';
import { chain } from '../../support/chain.ts';
import { manualClock, START } from '../../support/clock.ts';
import { codeOf, opening, PACT, sealed } from '../../support/qubs.ts';

const drafted = (text, options = {}) =>
  draft({ type: 'text', text }, { chain, clock: manualClock(), unlockAt: START + 60, ...options });

test.for([false, true])('a qub opens to what was sealed (private: %s)', async (isPrivate) => {
  const text = '\uFEFF  Cafe\u0301 ☕\r\n<!--qub:00000000000000000000000000000000-->\n';
  const options = {
    title: 'Cafe\u0301',
    senderLabel: 'The desk',
    outcomeAt: START + 99,
    replyTo: 'ab'.repeat(32),
  };
  const qub = await sealed(text, { ...options, private: isPrivate });
  expect(qub.txId).toBe(createHash('sha256').update(qub.bytes).digest('base64url'));
  expect(Buffer.from(qub.bytes).includes('Café')).toBe(!isPrivate);
  expect(await open(qub.bytes, opening(qub))).toMatchObject({
    ...options,
    title: 'Café',
    content: { type: 'text', text },
    createdAt: START,
    signatures: [],
  });
});

test('pacts and verdicts come back as they were given', async () => {
  const verdict = { outcome: 'partial', reflection: 'Half of it.', evidence_url: 'https://example.org/a' };
  for (const content of [
    { type: 'pact', pact: PACT },
    { type: 'verdict', verdict },
  ]) {
    const qub = await sealed(content);
    expect((await open(qub.bytes, opening(qub))).content).toEqual(content);
  }
});

test('the same words never give the same id, so a guess cannot be tested', async () => {
  for (const content of ['Yes', { type: 'pact', pact: PACT }]) {
    expect((await sealed(content)).qubId).not.toBe((await sealed(content)).qubId);
  }
});

test.for([
  [1, 256],
  [212, 256],
  [213, 512],
  [468, 512],
  [469, 1024],
  [981, 2048],
  [51_156, 51_200],
])('%i bytes of text are padded to %i', async ([length, size]) => {
  const { body } = (await drafted('x'.repeat(length))).envelope;
  expect(body).toHaveLength(size);
  expect(Buffer.from(body).toString()).toMatch(/^<!--qub:[0-9a-f]{32,}-->\nx/);
});

test.for([START + 61, START + 62, START + 63, new Date((START + 60) * 1000 + 1)])(
  'a time between two rounds (%s) moves up to the later one',
  async (unlockAt) => {
    const { envelope, round } = await drafted('x', { unlockAt });
    expect([envelope.unlock_at, roundTime(chain, round)]).toEqual([START + 63, START + 63]);
  },
);

test.for([
  START,
  0,
  -1,
  START + 315_360_001,
  START * 1000,
  2 ** 64,
  1e300,
  Infinity,
  Number.NaN,
  new Date(Number.NaN),
])('the time %s is refused, and never wraps to an early round', async (unlockAt) => {
  expect(await codeOf(drafted('x', { unlockAt }))).toBe('BAD_UNLOCK_TIME');
});

test('ten years to the second are allowed, and milliseconds are named as the mistake', async () => {
  expect((await drafted('x', { unlockAt: START + 315_360_000 })).envelope.unlock_at).toBe(
    START + 315_360_000,
  );
  await expect(drafted('x', { unlockAt: (START + 60) * 1000 })).rejects.toThrow('not milliseconds');
});

test.for([
  ['an empty message', '', {}, 'EMPTY_BODY'],
  ['a message one byte too long', 'x'.repeat(51_157), {}, 'TOO_LARGE'],
  ['half a surrogate pair', '\ud83d', {}, 'BAD_TEXT'],
  ['an empty title', 'x', { title: '' }, 'BAD_TEXT'],
  ['a title of 101 characters', 'x', { title: '😀'.repeat(101) }, 'BAD_TEXT'],
  ['a title with a line break', 'x', { title: 'a\nb' }, 'BAD_TEXT'],
  ['a title that reorders text', 'x', { title: 'a\u202Eb' }, 'BAD_TEXT'],
  ['a label of 81 characters', 'x', { senderLabel: 'x'.repeat(81) }, 'BAD_TEXT'],
  ['an outcome before the reveal', 'x', { outcomeAt: START + 59 }, 'BAD_OUTCOME_TIME'],
  ['a short key', 'x', { private: new Uint8Array(16) }, 'BAD_KEY'],
  ['a pact under another label', { type: 'pact', pact: PACT }, { senderLabel: 'Else' }, 'MALFORMED'],
  [
    'a pact with no room for its salt',
    { type: 'pact', pact: { ...PACT, terms: Array(20).fill(PACT.terms[0]) } },
    {},
    'MALFORMED',
  ],
  [
    'evidence that is not https',
    { type: 'verdict', verdict: { outcome: 'right', evidence_url: 'javascript:x' } },
    {},
    'MALFORMED',
  ],
])('sealing refuses %s', async ([, content, options, code]) => {
  expect(await codeOf(sealed(content, options))).toBe(code);
});

test('a title may have 100 emoji, joiners and direction marks', async () => {
  const title = `${'😀'.repeat(98)}\u200D\u200F`;
  expect((await drafted('x', { title })).title).toBe(title);
});
