// Exports that were once misread, with what the command and the page must each make of them.
import { join } from 'node:path';

const addresses = (...numbers) => numbers.map((number) => `a${number}@example.org`);

export const exportPath = (file: string) => join(import.meta.dirname, 'exports', file);

/** `flags` are for the command, and `picks` the same answers in the page. Without `entries`, the reader stops. */
export const EXPORTS = [
  {
    file: 'one-typo.csv',
    flags: '--column B',
    picks: { column: 'Email Address: a1@example.org' },
    entries: ['a1@example.org', 'A1@example.org', ...addresses(2, 3), 'a4@example'],
    says: [/"a4@example" in row 6/, /"A1@example.org" in rows 2 and 3/, /The list (is|will) not/],
  },
  {
    file: 'webinar-sections.csv',
    flags: '--column Email',
    says: [/Which holds the entries.*"Panelist Details" \(2 rows\).*"Attendee Details" \(5 rows\)/s],
  },
  {
    file: 'webinar-sections.csv',
    flags: '--column Email --section 4',
    picks: { section: '4: "Attendee Details" (5 rows)', column: 'Email: a1@example.org' },
    entries: addresses(1, 2, 3, 4, 5),
    says: [/Not entered: .*"Other Attended" \(1 row\)/],
  },
  { file: 'ditto-marks.csv', flags: '--column Name', says: [/in row 3 takes in 2 more lines/] },
  {
    file: 'ditto-marks.csv',
    flags: '--column Name --quotes text',
    picks: { quotes: 'Are just text', column: 'Name: Guest 1' },
    entries: ['Guest 1', 'Guest 2', 'Guest 3', 'Guest 4', 'Guest 5'],
    says: [/5 entrants/],
  },
  {
    file: 'unquoted-commas.csv',
    flags: '--column Email',
    picks: { column: 'Email: GivenA' },
    says: [/Rows 2, 3, 4 have more cells than there are headings/],
  },
  {
    file: 'family-comma-given.csv',
    flags: '--column Name',
    entries: ['FamilyA, GivenA', 'FamilyB, GivenB', 'FamilyA, GivenC'],
    says: [/3 entrants/],
  },
  {
    file: 'two-name-columns.csv',
    flags: '--column B --column C',
    picks: { column: 'First Name: GivenA', 'join-1': 'Last Name: FamilyA' },
    entries: ['GivenA FamilyA', 'GivenA FamilyB', 'GivenC FamilyB'],
    says: [/3 entrants/, /Anyone with the link/],
  },
  {
    file: 'guests-with-status.csv',
    flags: '--column email',
    picks: { column: 'email: a1@example.org' },
    entries: addresses(1, 2, 3, 4, 5),
    says: [/"approval_status"\) is mixed.*1 with "declined"/],
  },
  {
    file: 'guests-with-status.csv',
    flags: '--column email --where approval_status=approved',
    picks: { column: 'email: a1@example.org', where: 'approval_status is approved (2 rows)' },
    entries: addresses(1, 4),
    says: [/Left out, by a filter: rows 3, 4, 6/],
  },
  {
    file: 'title-line.txt',
    flags: '',
    entries: ['Spring raffle', 'GivenA FamilyA', 'GivenB FamilyB', 'GivenC FamilyC'],
    says: [/4 entries.*Spring raffle.*GivenC FamilyC/s],
  },
];
