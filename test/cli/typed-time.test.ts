import { beforeAll, expect, test, vi } from 'vitest';
import { parseTime, timeAfter } from '../../cli/support/typed-time.ts';
import { describeTime } from '../../cli/support/when.ts';
import { codeOf } from '../support/qubs.ts';

const unix = (iso: string) => Date.parse(iso) / 1000;

beforeAll(() => {
  vi.stubEnv('TZ', 'Europe/Paris');
  return () => vi.unstubAllEnvs();
});

test.for([
  '2027-03-01 18:00',
  ' 2027-03-01T18:00:00 ',
  '2027-03-01t17:00z',
  '2027-03-01T17:00:00.000Z',
  '2027-03-01T16:59:59.001Z',
  '2027-03-01 17:00 UTC',
  '2027-03-01T22:30+05:30',
  '2027-03-01 12:00:00 -0500',
  '20270301T170000Z',
  '2027/3/1 6pm',
  '2027\u201303\u201301\u00A018:00',
  '1 March 2027 18:00',
  'Mar 1st, 2027 at 6:00 PM',
  '1803920400',
  '@1803920400',
])('"%s" is six in the evening in Paris', (typed) => {
  expect(parseTime(typed)).toBe(unix('2027-03-01T17:00:00Z'));
});

test('a date alone is the start of that day in the local zone', () => {
  expect(parseTime('2027-07-01')).toBe(unix('2027-06-30T22:00:00Z'));
});

test.for([
  '03/04/2027',
  '3.4.27',
  '2027-10-31 02:30',
  '1803920400000',
  '20270301',
  '2027-03-01 18:00 CST',
  '2027-03-01 6',
])('"%s" could mean two moments, and is refused', async (typed) =>
  expect(await codeOf(() => parseTime(typed))).toBe('AMBIGUOUS_TIME'),
);

test.for([
  '',
  'tomorrow',
  '2027-03-28 02:30',
  '2027-02-30',
  '2027-03-01 25:00',
  '2027-03-01 13pm',
  '1 Smarch 2027',
  '-5',
])('"%s" is no moment', async (typed) => expect(await codeOf(() => parseTime(typed))).toBe('BAD_TIME'));

test('an offset settles the hour that comes twice', () => {
  expect(parseTime('2027-10-31 02:30+01:00')).toBe(unix('2027-10-31T01:30:00Z'));
});

test.for([
  ['90s', '2027-01-31T00:01:30Z'],
  ['1m', '2027-01-31T00:01:00Z'],
  ['1M', '2027-02-28T00:00:00Z'],
  ['1d12h', '2027-02-01T12:00:00Z'],
  ['1.5 hours', '2027-01-31T01:30:00Z'],
  ['2 weeks, 1 day', '2027-02-15T00:00:00Z'],
  ['2y', '2029-01-31T00:00:00Z'],
])('%s after 31 January is %s', ([typed, expected]) => {
  expect(timeAfter(typed, unix('2027-01-31T00:00:00Z'))).toBe(unix(expected));
});

test.for(['', '10', '-1h', '1h30', '5ms', '1.5M', '1,5h', `${'9'.repeat(30)}y`, `${'9'.repeat(30)}s`])(
  '"%s" is no duration',
  async (typed) => expect(await codeOf(() => timeAfter(typed, 0))).toBe('BAD_TIME'),
);

test('a moment is echoed with its zone, and in UTC', () => {
  expect(describeTime(1803920400)).toBe('2027-03-01 18:00:00 Europe/Paris (2027-03-01T17:00:00Z)');
});
