import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sentEntries } from '../../../../src/draw/list/entries.ts';
import { QubError } from '../../../../src/errors.ts';
import { hardShapes, plainShapes, written } from './shapes.ts';
import { read } from './support.ts';

const RUNS = { seed: 2027, numRuns: 600 };

function expectKnownList({ bytes, name, column, expected, filledRows }, choices = {}) {
  const list = read(bytes, { name, column, ...choices });
  expect(sentEntries(list)).toEqual(expected);
  expect(list.listed.length + list.leftOut.size).toBe(filledRows);
}

/** What stopped the reader, if anything did. A wrong list fails the test. */
function stoppedBy(file, choices?) {
  try {
    expectKnownList(file, choices);
  } catch (error) {
    if (error instanceof QubError) return error;
    throw error;
  }
}

test('one well-written table gives its list with no question, however it is saved', () => {
  fc.assert(
    fc.property(plainShapes, (shape) => expectKnownList(written(shape))),
    RUNS,
  );
});

test('other tables and faulty quoting give the list or stop the reader, and never another list', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(hardShapes, (shape) => void outcomes.add(stoppedBy(written(shape))?.code ?? 'list')),
    RUNS,
  );
  expect([...outcomes]).toEqual(
    expect.arrayContaining(['list', 'UNCLEAR_SECTION', 'UNCLEAR_QUOTES', 'BAD_LIST']),
  );
});

test('among several tables, the list is the one that its owner would pick', () => {
  const several = hardShapes.filter(({ before, after, fault }) => !fault && before.length + after.length > 0);
  fc.assert(
    fc.property(several, (shape) =>
      expectKnownList(written(shape), { section: String(shape.before.length + 1) }),
    ),
    RUNS,
  );
});
