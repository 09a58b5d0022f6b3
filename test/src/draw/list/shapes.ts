// Writes a known list of guests in the many shapes that exports and spreadsheets give it.
import fc from 'fast-check';
import { odsParts, odsSheetOf, sheetOf, workbookParts, zip } from './workbook.ts';

const oneOf = fc.constantFrom;
const GIVEN = ['GivenA', 'Givén', 'Given B', 'O’Given'];
const FAMILY = ['FamilyA', 'Famíly-B', 'van Family'];
const COMMENTS = ['', 'Lovely', 'Yes, please', 'Two lines.\nThanks, all', 'A "fine" night; really'];
const HEADINGS = [
  { ticket: 'Ticket', name: 'Name', email: 'Email', time: 'Join Time', comment: 'Any comments?' },
  // The reader knows none of these words.
  { ticket: 'Lippu', name: 'Nimi', email: 'Sähköposti', time: 'Aika', comment: 'Kommentti' },
];
const FIELDS = Object.keys(HEADINGS[0]);

const people = (minLength: number, maxLength: number) =>
  fc.array(fc.tuple(oneOf(...GIVEN), oneOf(...FAMILY), fc.boolean(), oneOf(...COMMENTS)), {
    minLength,
    maxLength,
  });

/** Each is a name with an address or a ticket, so that a person could tell the headings from the rows. */
const fields = fc
  .tuple(oneOf('email', 'ticket'), fc.shuffledSubarray(FIELDS))
  .map(([key, others]) => [...new Set([...others, 'name', key])]);

const saving = fc.record({
  format: oneOf('csv', 'csv', 'csv', 'txt', 'xlsx', 'ods'),
  separator: oneOf(',', ';', '\t', '|'),
  quoteAll: fc.boolean(),
  lineEnd: oneOf('\n', '\r\n', '\r'),
  encoding: oneOf('utf-8', 'utf-8 with a mark', 'utf-16le', 'utf-16be', 'windows-1252'),
  padded: fc.boolean(),
});

const otherTable = fc.record({ people: people(1, 3), fields, titled: fc.boolean(), gap: fc.boolean() });

/** One table, well written, perhaps under a title. */
export const plainShapes = fc.record({
  people: people(2, 8),
  fields,
  words: oneOf(...HEADINGS),
  wanted: oneOf(['name'], ['key'], ['name', 'key']),
  top: oneOf([], [['Spring raffle']], [['Spring raffle, 2027'], []], [[], []]),
  saving,
});

/** With other tables, a footer, or a fault in its quoting. */
export const hardShapes = fc
  .tuple(
    plainShapes,
    fc.record({
      before: fc.array(otherTable, { maxLength: 2 }),
      after: fc.array(otherTable, { maxLength: 2 }),
      titled: fc.boolean(),
      gap: fc.boolean(),
      footer: fc.boolean(),
      fault: oneOf(undefined, undefined, 'ditto marks', 'unquoted names'),
      byLetter: fc.boolean(),
    }),
  )
  .map(([plain, more]) => ({ ...plain, ...more }));

function records(list, group: string) {
  return list.map(([given, family, reversed, comment], i) => ({
    ticket: `${group.length}0${i}`.padStart(4, '0'),
    name: reversed ? `${family}, ${given}` : `${given} ${family}`,
    email: `${group}${i}@example.org`,
    time: `Nov 12, 2026 18:0${i}:00`,
    comment,
  }));
}

function asText(rows: string[][], { separator, quoteAll, lineEnd }, bare: Set<string>) {
  const needsQuotes = (cell) => quoteAll || cell.includes(separator) || /["\n]/.test(cell);
  const written = (cell) => (needsQuotes(cell) && !bare.has(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(written).join(separator) + lineEnd).join('');
}

function encoded(text: string, encoding: string) {
  if (encoding === 'windows-1252') return Buffer.from(text.replaceAll('’', '\x92'), 'latin1');
  if (encoding.startsWith('utf-8')) return Buffer.from(encoding === 'utf-8' ? text : `\uFEFF${text}`);
  const bytes = Buffer.from(`\uFEFF${text}`, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function saved(rows: string[][], how, bare: Set<string>) {
  if (how.format === 'xlsx') return zip(workbookParts({ Guests: sheetOf(rows) }), 0);
  if (how.format === 'ods') return zip(odsParts({ Guests: odsSheetOf(rows) }), 0);
  const width = Math.max(...rows.map((row) => row.length));
  const padded = rows.map((row) => [...row, ...Array(how.padded ? width - row.length : 0).fill('')]);
  return encoded(asText(padded, how, bare), how.encoding);
}

/** The file, what its owner would say of it, and what they would expect. */
export function written(shape) {
  const { words, fields, before = [], after = [], fault } = shape;
  const guests = records(shape.people, 'guest');
  if (fault === 'ditto marks') for (const guest of guests.slice(-2)) guest.comment = '"';
  const bare = new Set(fault === 'unquoted names' ? guests.map(({ name }) => name) : ['"']);

  const rows = [...shape.top];
  let headings: string[] | undefined;
  function add(table, list, title: string) {
    const own = table.fields.map((field) => words[field]);
    // The same headings again, with no title, rightly go on with the same table.
    const titled = table.titled || String(own) === String(headings);
    if (table.gap) rows.push([]);
    if (titled) rows.push([title]);
    headings = own;
    rows.push(own, ...list.map((each) => table.fields.map((field) => each[field])));
  }
  for (const table of before) add(table, records(table.people, 'host'), 'Host Details');
  add(shape, guests, 'Guest Details');
  for (const table of after) add(table, records(table.people, 'waiting'), 'Waiting List');
  if (shape.footer) rows.push([], ['Exported on 12 November']);

  const key = fields.includes('email') ? 'email' : 'ticket';
  const wanted = shape.wanted.map((field) => (field === 'key' ? key : field));
  return {
    bytes: saved(rows, shape.saving, bare),
    name: `guests.${shape.saving.format}`,
    column: wanted.map((field) => (shape.byLetter ? 'ABCDE'[fields.indexOf(field)] : words[field])),
    filledRows: rows.filter((row) => row.some(Boolean)).length,
    expected: guests.map((guest) => wanted.map((field) => guest[field]).join(' ')),
  };
}
