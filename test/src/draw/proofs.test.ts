import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { buildList } from '../../../server/api/draws/list/build.ts';
import { EntryList } from '../../../server/api/draws/list/entry-list.ts';
import { pagesInMemory } from '../../../server/api/draws/list/pages.ts';
import { int64, toHex, utf8 } from '../../../src/bytes.ts';
import { checkLookup } from '../../../src/draw/lookup.ts';
import { provesEntry, winnerChecker } from '../../../src/draw/proofs.ts';
import { selectWinners } from '../../../src/draw/select.ts';
import { tickets } from '../../server/draws/support.ts';

const SALT_KEY = new Uint8Array(32).fill(1);
const SEED = int64(5);
const sha = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();

/** The recursive definition of RFC 9162 §2.1.1. */
function treeHash(leaves) {
  if (leaves.length === 1) return leaves[0];
  const k = 2 ** Math.floor(Math.log2(leaves.length - 1));
  return sha(Buffer.of(1), treeHash(leaves.slice(0, k)), treeHash(leaves.slice(k)));
}

function committed(entries, winner_handling = 'remove', winner_count = 2) {
  const rules = {
    entryType: 'opaque',
    identicalEntriesPermitted: true,
    winnerCount: 1,
    winnerHandling: 'remove',
  };
  const { root, count, sections } = buildList(utf8(JSON.stringify(entries)), rules, true, SALT_KEY);
  const commitment = {
    entries_root: root,
    entry_count: count,
    entry_type: 'opaque',
    winner_start: 1,
    winner_count,
    winner_handling,
  };
  const list = new EntryList(pagesInMemory(sections), count);
  async function winners() {
    const stated = [];
    for (const { position, passedOver } of selectWinners(commitment, SEED, (at) => entries[at])) {
      const passed_over = await Promise.all(passedOver.map((pick) => list.proof(pick)));
      stated.push({ rank: stated.length + 1, ...(await list.proof(position)), passed_over });
    }
    return stated;
  }
  const check = (stated) => stated.map(winnerChecker(commitment, SEED));
  return { commitment, list, winners, check };
}

test.each([2, 3, 7, 255, 256, 257, 513, 769, 9000])(
  '%i entries have the root of RFC 9162, and proofs that lead to it',
  async (count) => {
    const entries = tickets(count);
    const { commitment, list } = committed(entries);
    const salts = createHash('shake256', { outputLength: 16 * count })
      .update(SALT_KEY)
      .digest();
    const leaves = entries.map((entry, i) =>
      sha(Buffer.of(0), salts.subarray(16 * i, 16 * i + 16), utf8(entry)),
    );
    expect(toHex(commitment.entries_root)).toBe(toHex(treeHash(leaves)));
    for (const position of [0, 1, count >> 1, count - 2, count - 1]) {
      const proof = await list.proof(position);
      expect([proof.entry, provesEntry(commitment, proof)]).toEqual([entries[position], true]);
      expect(await list.find(proof.entry, 'opaque', SALT_KEY)).toEqual({ first: position, chances: 1 });
    }
    expect(await list.find('ticket-0', 'opaque', SALT_KEY)).toBeUndefined();
  },
);

test('a proof fails if any part of it is changed', async () => {
  const { commitment, list } = committed(tickets(11));
  const proof = await list.proof(4);
  const changes = [
    { entry: 'ticket-6' },
    { entry: 'x'.repeat(400) },
    { position: 5 },
    { position: 4 + 16 },
    { position: '4' },
    { salt: '00'.repeat(16) },
    { salt: `${proof.salt}74`, entry: 'icket-5' },
    { path: proof.path.slice(1) },
    { path: [...proof.path, proof.path[0]] },
    { path: 'zz' },
  ];
  expect(changes.filter((change) => provesEntry(commitment, { ...proof, ...change }))).toEqual([]);
});

test('winners pass in their order only, and a name fails without its proof', async () => {
  const { winners, check } = committed(tickets(11));
  const [first, second] = await winners();
  expect(check([first, second])).toEqual(['passed', 'passed']);
  expect(check([{ rank: 1, position: first.position }])).toEqual(['passed']);
  expect(check([{ ...second, rank: 1 }])).toEqual(['failed']);
  expect(check([{ rank: 1, position: first.position, entry: first.entry }])).toEqual(['failed']);
  expect(check([first, second, { ...second, rank: 3 }]).at(-1)).toBe('failed');
});

test('under exclude, no pick can be passed over unless its entrant has won', async () => {
  const { winners, check } = committed([...Array(30).fill('heavy'), 'b', 'c'], 'exclude', 3);
  const [first, second, third] = await winners();
  expect(second.passed_over.length).toBeGreaterThan(0);
  expect(check([first, second, third])).toEqual(['passed', 'passed', 'passed']);
  const skipping = { ...third, rank: 2, passed_over: [...second.passed_over, second, ...third.passed_over] };
  expect(check([first, skipping])).toEqual(['passed', 'failed']);
  expect(check([first, { ...second.passed_over[0], rank: 2, passed_over: [] }])).toEqual([
    'passed',
    'failed',
  ]);
  expect(check([first, { ...second, passed_over: undefined }, third])).toEqual([
    'passed',
    'unchecked',
    'unchecked',
  ]);
  const positions = [first, second].map(({ rank, position }) => ({ rank, position }));
  expect(check(positions)).toEqual(['passed', 'unchecked']);
  expect(check([positions[0], { ...positions[0], rank: 2 }])).toEqual(['passed', 'failed']);
  expect(check([positions[0], { rank: 2 }])).toEqual(['passed', 'failed']);
  expect(check([positions[0], second])).toEqual(['passed', 'unchecked']);
});

test('a lookup cannot hide a win, invent one, or show another entry’s proof', async () => {
  const { commitment, list, winners } = committed(tickets(11), 'remove', 1);
  const [win] = await winners();
  const loss = await list.proof((win.position + 1) % 11);
  const check = (entry, answer) =>
    Object.values(
      checkLookup(commitment, { seed: SEED, winners: [], replacements: [] }, entry, {
        chances: 1,
        ...answer,
      }),
    );
  expect(check(win.entry, { won: true, ranks: [1], proof: win })).toEqual(['passed', 'passed']);
  expect(check(loss.entry, { won: false, proof: loss })).toEqual(['passed', 'passed']);
  expect(check(loss.entry, { won: false, proof: loss, chances: -1 })).toEqual(['failed', 'unchecked']);
  expect(check(win.entry, { won: false, proof: win })).toEqual(['passed', 'failed']);
  expect(check(loss.entry, { won: true, ranks: [1], proof: loss })).toEqual(['passed', 'failed']);
  expect(check(win.entry, { won: false, proof: loss })).toEqual(['failed', 'unchecked']);
  expect(check(win.entry, { won: false, chances: 0 })).toEqual(['unchecked', 'unchecked']);
});

test('under exclude, a lookup cannot deny the win of an entry among the first picks', async () => {
  const { commitment, winners } = committed(tickets(11), 'exclude', 2);
  const outcome = (proof, answer) =>
    checkLookup(commitment, { seed: SEED, winners: [], replacements: [] }, proof.entry, {
      chances: 1,
      proof,
      ...answer,
    }).outcome;
  const [first, second] = await winners();
  expect([first, second].map((win) => outcome(win, { won: false }))).toEqual(['failed', 'failed']);
  expect([first, second].map((win) => outcome(win, { won: true, ranks: [win.rank] }))).toEqual([
    'passed',
    'unchecked',
  ]);
});
