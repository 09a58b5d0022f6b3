import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvTable } from '../../src/csv.ts';
import { placesOf } from '../../src/draw/places.ts';
import { resultCsv } from '../../src/draw/result/csv.ts';

test('a result has a row for each winner and for each who was passed over, with formulas as text', () => {
  const winners = [
    { rank: 1, position: 0, entry: '=1+1' },
    { rank: 2, position: 4, entry: 'Café "Nord", stall 2' },
  ];
  const replacement = {
    rank: 1,
    position: 8,
    entry: '007',
    reason: '@no answer',
    replaced_at: 1_798_761_600,
  };
  expect(resultCsv(placesOf(winners, [replacement])).split('\r\n')).toEqual([
    '\uFEFF"rank","status","entry","entry_number","reason","replaced_at"',
    '"1","winner","007","9","",""',
    `"1","passed over","'=1+1","1","'@no answer","2027-01-01T00:00:00Z"`,
    '"2","winner","Café ""Nord"", stall 2","5","",""',
    '',
  ]);
});

test('no cell starts a formula, even for a spreadsheet that splits at semicolons or tabs and honours no quotes', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;,\t\n" a') });
  fc.assert(
    fc.property(text, (entry) => {
      const csv = csvTable([['1', entry]]);
      const cells = [...Papa.parse(csv, { delimiter: ',' }).data[0], ...csv.split(/[;\t\n]/)];
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
