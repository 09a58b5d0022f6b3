import { describe, expect, test } from 'vitest';
import { entries, read, refusal, TXT } from './support.ts';

const times = '7/22/26, 7:02:11 PM\t7/22/26, 8:30:02 PM';
const TEAMS = `1. Summary
Meeting title\tSeed swap
Attended participants\t3
Start time\t7/22/26, 7:00:11 PM

2. Participants
Name\tFirst Join\tLast Leave\tEmail\tParticipant ID (UPN)\tRole
Host 1\t${times}\thost@example.org\thost@example.org\tOrganizer
Guest 1\t${times}\ta1@example.org\ta1@example.org\tAttendee
Guest 2\t${times}\ta2@example.org\ta2@example.org\tAttendee

3. In-Meeting Activities
Name\tJoin Time\tLeave Time\tEmail\tRole
Host 1\t${times}\thost@example.org\tOrganizer
Guest 1\t${times}\ta1@example.org\tAttendee
Guest 1\t${times}\ta1@example.org\tAttendee
Guest 2\t${times}\ta2@example.org\tAttendee
`;
const GUESTS = 'Name,Email\nGuest A,a@example.org\nGuest B,b@example.org\n';
const NAMES = ['Guest A', 'Guest B'];

describe('a file of several tables', () => {
  const teams = Buffer.from(`\uFEFF${TEAMS.replaceAll('\n', '\r\n')}`, 'utf16le');

  test('is asked about, with each table’s title and size', () => {
    const tables =
      /1 "1. Summary" \(3 rows\), 2 "2. Participants" \(3 rows\), 3 "3. In-Meeting Activities" \(4 rows\)\?/;
    expect(() => read(teams, { column: 'Email' })).toThrow(refusal('UNCLEAR_SECTION', tables));
  });

  test.each(['2', '2. Participants', 'PARTICIPANTS'])(
    'is read to the end of the table called %s',
    (section) => {
      const { listed, notes } = read(teams, { section, column: 'Name' });
      expect(listed.map(({ entry }) => entry)).toEqual(['Host 1', 'Guest 1', 'Guest 2']);
      expect(notes.join('\n')).toMatch(/Not entered: "1. Summary".*Activities.*"Role"\) is mixed/s);
    },
  );

  test.each([
    ['4', /No table is called "4"/],
    ['i', /More than one table/],
  ])('has no one table called %s', (section, message) => {
    expect(() => read(teams, { section })).toThrow(refusal('UNCLEAR_SECTION', message));
  });

  test('is still asked about when only the row of headings is given, and tables follow', () => {
    expect(() => read(teams, { header: 7, column: 'Name' })).toThrow(refusal('UNCLEAR_SECTION'));
    expect(entries(teams, { header: 13, column: 'Name', drop: true })).toHaveLength(3);
  });

  test.each([
    ['other headings, with nothing between', 'Ticket,Name\n1,Guest C'],
    ['a title and the same headings', 'Waiting list\nName,Email\nGuest C,c@example.org'],
    ['a title and no headings', '\nWaiting list\nGuest C,c@example.org'],
    ['headings in any language', '\nNimi,Osoite\nGuest C,c@example.org'],
    ['a table of words alone', '\nPrize,Donor\nHamper,The bakery'],
    ['headings over words alone', 'Name,Club\nGuest C,North'],
    ['a footer', '\nExported on 12 November 2026 at 19:10'],
  ])('ends its first at %s', (_, rest) => {
    expect(() => read(GUESTS + rest, { column: 'A' })).toThrow(refusal('UNCLEAR_SECTION'));
    expect(entries(GUESTS + rest, { column: 'A', section: '1' })).toEqual(NAMES);
  });

  test('may be a plain list in titled groups', () => {
    const groups = 'Adults:\nnorth\nsouth\n\nChildren:\neast\nwest';
    expect(() => read(groups, TXT)).toThrow(
      refusal('UNCLEAR_SECTION', /"Adults:" \(2 rows\), 2 "Children:"/),
    );
    expect(entries(groups, { ...TXT, section: 'children' })).toEqual(['east', 'west']);
  });

  test('is one table if the user says so', () => {
    const list = `${GUESTS}\nGuest C,\nGuest D,d@example.org`;
    expect(entries(list, { column: 'Name', section: 'none' })).toEqual([...NAMES, 'Guest C', 'Guest D']);
  });
});

test.each([
  ['a summary above it', `Event,Seed swap\nDate,2026-11-12\nPlace,The hall\nSeats,40\n\n${GUESTS}`, []],
  ['empty rows among its own', `${GUESTS}\n\nGuest C,c@example.org`, ['Guest C']],
  [
    'a ruled line under its headings',
    '| Name | Town |\n|:---|---|\n| Guest A | Leeds |\n| Guest B | York |',
    [],
  ],
  ['its headings again', `${GUESTS}\nName,Email\nGuest C,c@example.org`, ['Guest C']],
  ['every other line empty', `${GUESTS}Guest C,\n`.replaceAll('\n', '\r\r\n'), ['Guest C']],
  [
    'rows with no address',
    `${GUESTS}Guest C,\nGuest D,none\nGuest E,e@example.org`,
    ['Guest C', 'Guest D', 'Guest E'],
  ],
  [
    'words for a missing value',
    'Name,Note,Email\nGuest A,late,no email\nGuest B,no name,\nGuest C,,c@example.org',
    ['Guest C'],
  ],
  ['values that could be headings', 'Name,Paid,Kind\nGuest A,No,Member\nGuest B,No,Customer', []],
  ['a comment of several lines', 'Name,Comment\nGuest A,"Lovely.\nThanks, all, and\n\nbye"\nGuest B,', []],
  ['a separator after each row', 'Name,Town\nGuest A,Leeds,\nGuest B,York,', []],
  [
    'one column, and empty rows as a spreadsheet saves them',
    'Name\nGuest A\n,\nGuest B\nGuest, C\n,',
    ['Guest, C'],
  ],
  ['a note under an empty heading', 'Name,Town,\nGuest A,Leeds,late\nGuest B,York,', []],
])('one table with %s needs no question', (_, content, more) => {
  expect(entries(content, { column: 'Name' })).toEqual([...NAMES, ...more]);
});

test('a first entry is not lost as headings for having a heading’s word in it', () => {
  const headless = 'Guest A,No\nGuest B,Yes\nGuest C,No';
  expect(() => read(headless, { column: 'A' })).toThrow(refusal('UNCLEAR_HEADER'));
  const ticked = 'Event,Fair\nDate,2027-03-01\n\nName,Phone,Post\nGuest A,Phone,Post\nGuest B,,';
  expect(entries(ticked, { column: 'A' })).toEqual(NAMES);
});

describe('more rows of headings, as survey tools write them', () => {
  const answers = '\n1001,2027-03-01 09:00,Guest A\n1002,2027-03-01 09:05,Guest B';

  test.each([
    ['Respondent,Started,Q1\n,,Name', 2],
    ['Respondent,Started,Q1,Q2\n,,Open-Ended Response,Response', 2],
    ['ResponseId,StartDate,Q1\nResponse ID,Start Date,Who are you?\n{id},{start},{text}', 3],
  ])('are asked about in %j', (top, header) => {
    const content = top + answers;
    expect(() => read(content, { column: 'Q1' })).toThrow(refusal('UNCLEAR_HEADER', /^Is row 2,/));
    expect(entries(content, { column: 'C', header })).toEqual(NAMES);
    expect(entries(content, { column: 'Q1', header })).toEqual(NAMES);
    expect(entries(content, { column: 'Q1', header: 1 })).toHaveLength(header + 1);
  });

  test('are not those of an earlier table', () => {
    const list = `${GUESTS}\nAddress,Guest\nc@example.org,Guest C\nd@example.org,Guest D`;
    const choices = { column: 'Name', header: 5, section: 'none' };
    expect(() => read(list, choices)).toThrow(refusal('UNCLEAR_COLUMN'));
  });

  test('are not a first entrant who left things out', () => {
    const list = 'Name,Email,Seats\nGuest A,not given,\nGuest B,b@example.org,2';
    expect(entries(list, { column: 'Name' })).toEqual(NAMES);
  });
});

describe('a lone cell after an empty row', () => {
  const full = [...'CDEFG'].map((letter) => `Guest ${letter},Leeds\n`).join('');
  const sparse = `Name,Town\nGuest A,\nGuest B,\n${full}`;

  test('is an entrant in a sparse list, if it is written like the others who are alone', () => {
    expect(entries(`${sparse},\nGuest H,`, { column: 'Name' }).at(-1)).toBe('Guest H');
  });

  test.each(['Waiting list', 'Exported 1 March 2027'])('is asked about there if it is %j', (title) => {
    const list = `${sparse}Guest H,\n,\n${title},`;
    expect(() => read(list, { column: 'Name' })).toThrow(refusal('UNCLEAR_SECTION'));
  });

  test('is an entrant among codes, if it is a code of another pattern', () => {
    expect(entries('Code\nAB12\nCD34\n\nX7Y8Z')).toEqual(['AB12', 'CD34', 'X7Y8Z']);
  });

  test('is named in a plain list, if it is not written like the rest', () => {
    expect(read('Guest A\nGuest B\n\nGuest C\n\nWaiting list\nGuest D', TXT).warnings).toEqual([
      'Entered, but after an empty row, where another table could begin: row 6.',
    ]);
  });
});

test('a footer needs no question where it could not be entered, and is said to be left out', () => {
  const { count, notes } = read(`${GUESTS}\nExported today`, { column: 'Email' });
  expect([count, notes[0]]).toEqual([2, expect.stringContaining('Not entered: "Exported today"')]);
});

test('rows that may not be entrants are named where nothing can tell', () => {
  const list = 'Name,Town\nGuest A,Leeds\nWaiting list,\nGuest B,York\n\nPrize,Donor\nHamper,Bakery';
  expect(read(list, { column: 'Name' }).warnings).toEqual([
    'Entered, but alone in its row, as a title would be: row 3.',
    'Entered, but after an empty row, where another table could begin: row 6.',
  ]);
});

test('quotes around every line of a plain list enclose cells, unless the user says otherwise', () => {
  expect(entries('"Name"\n"Guest A"\n"Guest B"\n', TXT)).toEqual(NAMES);
  expect(entries('"A"\n"B"', { ...TXT, quotes: 'text' })).toEqual(['"A"', '"B"']);
  expect(entries('"A"\nB', TXT)).toEqual(['"A"', 'B']);
});

describe('a quote that takes in other rows', () => {
  test.each([
    ['in a column that is not chosen', 'Name,Size\nA,"5 inch\nB,6 inch"\nC,7', 'Name', ['A', 'B', 'C']],
    ['in the chosen column', 'Name,Size\n"A,5\nB",6\nC,7', 'Name', ['"A', 'B"', 'C']],
    ['in a file with spaces after commas', 'Name, Town\nA, "\nB, "\nC, York', 'Name', ['A', 'B', 'C']],
    ['in short rows', 'Name,Email,Town,Club,Note\nA,a@x.org,,,"\nB,b@x.org,"\nC', 'Name', ['A', 'B', 'C']],
    ['in a single column', 'Name\nA\n"B\nC"', 'Name', ['A', '"B', 'C"']],
  ])('is asked about %s', (_, content, column, rows) => {
    expect(() => read(content, { column })).toThrow(
      refusal('UNCLEAR_QUOTES', /row [23] takes in 1 more line/),
    );
    expect(entries(content, { column, quotes: 'text' })).toEqual(rows);
  });

  test('may be one cell after all, pasted from a spreadsheet', () => {
    const pasted = 'north\n"south\nquay"\neast';
    expect(() => read(pasted, TXT)).toThrow(refusal('UNCLEAR_QUOTES', /row 2/));
    expect(entries(pasted, { ...TXT, quotes: 'cells' })).toEqual(['north', 'south quay', 'east']);
  });
});

describe('a row that a stray separator has widened', () => {
  test.each([
    ['in every row', 'Name,Town\nA,a,Leeds\nB,b,York', 'Town', /Rows 2, 3 have/],
    [
      'under headings that are padded',
      'Name,Email,\nA,a,a@example.org\nB,b@example.org,',
      'Email',
      /Row 2 has/,
    ],
    ['with an empty last cell', 'Name,Town,Note\nA,Leeds,\nB, b,York,\nC,Bath,', 'Town', /Row 3 has/],
    ['with no headings', '1,A,Leeds\n2,B, b,York\n3,C,Bath', 'C', /Row 2 has/],
    ['under one heading', 'Name\nA,a\nB,b', 'Name', /Rows 2, 3 have/],
  ])('is refused %s', (_, content, column, message) => {
    expect(() => read(content, { column })).toThrow(refusal('BAD_LIST', message));
  });

  test('is read where its address is in place, or a column with no heading is chosen', () => {
    const wide = 'Name,Email\nGuest A,a@example.org,x\nGuest B,b@example.org,y';
    expect(entries(wide, { column: 'Name' })).toEqual(NAMES);
    expect(entries(wide, { column: 'C' })).toEqual(['x', 'y']);
  });
});
