import { expect, test } from 'vitest';
import { entries, read, refusal } from './support.ts';
import { odsCell, odsParts, odsRow, odsSheetOf, zip } from './workbook.ts';

const ods = (...rows) => zip(odsParts({ Entries: rows.join('') }));
const rowsTimes = (count) => `table:number-rows-repeated="${count}"`;
const cellsTimes = (count) => `table:number-columns-repeated="${count}"`;
const number = (value, shown, type = 'float') =>
  odsCell(shown, `office:value-type="${type}" office:value="${value}"`);

test('cells are read as the spreadsheet shows them, without their comments', () => {
  const comment = '<office:annotation><dc:date>2027</dc:date><text:p>Paid late</text:p></office:annotation>';
  const cells = [
    odsCell('Ticket'),
    number(0, '000'),
    number(7, '00007'),
    number(12, 'T-012'),
    number(1234, '1.234,00'),
    number(1.5, '2'),
    odsCell('01/03/27', 'office:value-type="date" office:date-value="2027-03-01"'),
    odsCell('North<text:s text:c="999999999"/><text:span>Qu</text:span>ay<text:line-break/>R&amp;D'),
    `<table:table-cell>${comment}<text:p>Two</text:p><text:p><text:a>lines</text:a></text:p></table:table-cell>`,
  ];
  expect(entries(ods(...cells.map((cell) => odsRow(cell))))).toEqual([
    ...['000', '00007', 'T-012', '1234', '1.5', '2027-03-01'],
    ...['North Quay R&D', 'Two lines'],
  ]);
});

test('repeated and covered cells keep the others in their rows and columns', () => {
  const covered = '<table:covered-table-cell><text:p>unseen</text:p></table:covered-table-cell>';
  const padding = odsCell('', cellsTimes(16_381));
  const book = ods(
    odsSheetOf([['Name', 'Shop', 'Ticket']]),
    odsRow(odsCell('', cellsTimes(3)), rowsTimes(2)),
    odsRow(odsCell('x', cellsTimes(2)) + odsCell('1') + padding, rowsTimes(2)),
    odsRow(odsCell('y') + covered + odsCell('2'), 'table:visibility="filter"'),
    odsRow(padding, rowsTimes(1_048_570)),
  );
  const { listed, notes } = read(book, { column: ['Shop', 'Ticket'] });
  expect(listed.map(({ row, entry }) => `${row}: ${entry}`)).toEqual(['4: x 1', '5: x 1', '6: 2']);
  expect(notes).toContain('The list includes 1 hidden or filtered row.');
});

test('a sheet is asked for among those that are visible and hold something', () => {
  const sheet = (...values) => odsSheetOf(values.map((value) => [value]));
  const book = zip(
    odsParts({ May: sheet('1', '2'), Hidden: sheet('5', '6'), Empty: sheet(''), June: sheet('3', '4') }),
  );
  expect(() => read(book, { section: '1' })).toThrow(refusal('UNCLEAR_SHEET', /: "May", "June"\?/));
  expect(entries(book, { sheet: 'june' })).toEqual(['3', '4']);
  expect(entries(book, { sheet: 'Hidden' })).toEqual(['5', '6']);
});

test.each([
  ['rows', ods(odsRow(odsCell('x'), rowsTimes(1e12))), 'TOO_LARGE', /2,000,000 entries/],
  ['columns', ods(odsRow(odsCell('x', cellsTimes(1e12)))), 'TOO_LARGE', /1,000 columns/],
  ['cells', ods(odsRow(odsCell('x', cellsTimes(1000)), rowsTimes(1e6))), 'TOO_LARGE', /20,000,000 cells/],
  ['text', ods(odsRow(odsCell('x'.repeat(1e5)), rowsTimes(1e6))), 'TOO_LARGE', /once unpacked/],
  ['no number', ods(odsRow(odsCell('x'), rowsTimes(-1))), 'BAD_LIST', /damaged/],
])('a count of repeats that makes too much of %s is refused', (_, book, code, message) => {
  expect(() => read(book)).toThrow(refusal(code, message));
});

test('a password and a formula’s error are named', () => {
  const locked = { ...odsParts({}), 'META-INF/manifest.xml': '<manifest:encryption-data/>' };
  expect(() => read(zip(locked))).toThrow(refusal('BAD_LIST', /password/));
  const broken = ods(odsSheetOf([['Ticket'], ['1']]), odsRow(number(0, 'Err:502', 'error')));
  expect(() => read(broken)).toThrow(refusal('BAD_LIST', /row 3 is a spreadsheet’s error/));
});
