import { describe, expect, test } from 'vitest';
import { sentEntries } from '../../../../src/draw/list/entries.ts';
import { rangeEntries } from '../../../../src/draw/list/range.ts';
import { suggestedRecord } from '../../../../src/draw/list/settings.ts';
import { entries, read, refusal } from './support.ts';

const GUESTS = `First name,Last name,Status,Paid
A,North,Going,yes
B,,going,
C,South,Maybe,yes
D,East,Not going,yes
,,Going,yes`;
const names = (...where) => entries(GUESTS, { column: 'First name', where });

test('columns are joined in the order given, and a missing part is named', () => {
  const list = read(GUESTS, { column: ['Last name', 'A'] });
  expect(sentEntries(list)).toEqual(['North A', 'B', 'South C', 'East D']);
  expect(list.notes).toContain('Entered, but with nothing in one of the joined columns: row 3.');
  expect(list.notes).toContain('Left out, with nothing in column B or A: row 6.');
});

describe('filters', () => {
  test('match whole cells in any letter case', () => {
    expect(names('status=GOING')).toEqual(['A', 'B']);
  });

  test('say which values they leave out, so that a misspelt one shows', () => {
    const { count, notes } = read('Name,Paid\nA,yes\nB,ｙｅｓ\nC,yes.\nD,no\nE,no', {
      column: 'A',
      where: ['Paid=yes'],
    });
    expect([count, notes.at(-1)]).toEqual([
      2,
      expect.stringMatching(/leaves out 2 with "no", 1 with "yes\."/),
    ]);
  });

  test('on one column allow either value, and on two need both', () => {
    expect(names('Status=going', 'C=maybe')).toEqual(['A', 'B', 'C']);
    expect(names('Status=going', 'Status=maybe', 'Paid=yes')).toEqual(['A', 'C']);
  });

  test('with no value keep the empty cells', () => {
    expect(names('Last name=', 'Last name=east')).toEqual(['B', 'D']);
  });

  test('may name a column that is empty throughout', () => {
    expect(entries('Name,Refunded\nA,\nB,', { where: ['Refunded='] })).toEqual(['A', 'B']);
  });

  test.each([
    [['Status!=maybe'], /one for each value to enter/],
    [
      ['Status=going', 'Status=mabye'],
      /No row has "mabye" in column C \("Status"\). It has "Going", "Maybe"/,
    ],
    [['Status=maybe', 'Paid='], /No row passes all/],
    [['State=going'], /No column with entries is called "State"/],
    [['going'], /COLUMN=VALUE/],
  ])('%j are refused', (where, message) => {
    expect(() => names(...where)).toThrow(refusal('BAD_FILTER', message));
  });

  test('are suggested by a mixed status, known by its heading or its values, until one is used', () => {
    const warnings = (content, where?) => read(content, { column: 'A', where }).warnings;
    expect(warnings(GUESTS)).toEqual([expect.stringMatching(/"Status".*2 with "Going", 1 with "Maybe"/)]);
    expect(warnings(GUESTS, ['Status=going', 'Status=maybe'])).toEqual([]);
    expect(warnings('Name,Kind,Town\nA,Paid,Leeds\nB,Refunded,York')).toEqual([
      expect.stringMatching(/"Kind"/),
    ]);
  });
});

describe('who sees a list by default', () => {
  const recordFor = (heading, cell) =>
    suggestedRecord(read(`Name;${heading}\nA;${cell}\nB;\nC;none`, { column: ['Name', 'B'] }));

  test.each([
    ['Contact', 'a@example.org'],
    ['Contact', 'Guest <a@example.org>'],
    ['Contact', 'a@example'],
    ['Contact', '+44 7700 900123'],
    ['Ticket', '+447700900123'],
    ['Contact', '07700900123'],
    ['Contact', '(202) 555-0143'],
    ['Contact', '202-555-0143'],
    ['Contact', '2025550143'],
    ['Contact', 'call 06.39.98.12.34'],
    ['Contact', '612 345 678'],
    ['Contact', 'a @ example.org'],
    ['Contact', 'a＠example.org'],
    ['Contact', 'a(at)example.org'],
    ['Contact', '20 12 34 56'],
    ['Contact', '０９０-１２３４-５６７８'],
    ['Contact', '٠٧٧٠٠٩٠٠١٢٣'],
    ['Contact', '312‑055‑0143'],
    ['Contact', '07700 900123 / 07700 900124'],
    ['Ticket holder', 'Guest 07700 900123'],
    ['Contact number', '91234567'],
    ['Телефон', '91234567'],
    ['Shipping Address1', '1 High Street'],
    ['Anschrift', 'Weg 1'],
    ['Mobile', '555-0143'],
    ['Home address', '1 High Street'],
  ])('it is hidden if one name is joined with the %s %s', (heading, cell) => {
    expect(recordFor(heading, cell)).toBe('entrantAccessible');
  });

  test.each([
    ['Value', '000123'],
    ['Value', '0000000123'],
    ['Value', 'T-0123456789'],
    ['Value', '2026-001-123'],
    ['Order #', '2025550143'],
    ['Value', '2026-11-12 18:00:00'],
    ['Value', '01.11.2026 09:05'],
    ['Value', '01/11/26 1234'],
    ['Value', '@handle'],
    ['Value', '@first.last'],
    ['Value', 'Guest @ The Bakery'],
    ['Wallet address', '0xabc'],
    ['Padres', 'Guest A'],
  ])('it is public with the %s %s', (heading, cell) => {
    expect(recordFor(heading, cell)).toBe('public');
  });

  test('addresses match in any case when joined with a name, too', () => {
    const list = read('Name,Email\nA,a@example.org\nA,A@example.org\nB,none', { column: ['Name', 'Email'] });
    expect(list).toMatchObject({
      type: 'email',
      repeats: 1,
      warnings: [expect.stringContaining('"none" in row 4')],
    });
  });
});

describe('a range of tickets', () => {
  test.each([
    ['8-11', ['8', '9', '10', '11']],
    ['008 – 010', ['008', '009', '010']],
    ['0-1', ['0', '1']],
    ['099-101', ['099', '100', '101']],
  ])('%s keeps the zeros that it is written with', (range, tickets) => {
    expect(sentEntries(rangeEntries(range))).toEqual(tickets);
  });

  test.each([
    ['1-999999999999999', 'TOO_LARGE', /2,000,000 entries/],
    ['500-1', 'BAD_LIST', /backwards/],
    ['7-7', 'BAD_LIST', /at least 2/],
    ['1-0500', 'BAD_LIST', /how many digits/],
    ['0001-500', 'BAD_LIST', /how many digits/],
    ['1-1,000', 'BAD_LIST', /not a range/],
  ])('%s is refused', (range, code, message) => {
    expect(() => rangeEntries(range)).toThrow(refusal(code, message));
  });
});
