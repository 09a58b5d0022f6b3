import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sentEntries } from '../../../../src/draw/list/entries.ts';
import { QubError } from '../../../../src/errors.ts';
import { entries, read, refusal, TXT } from './support.ts';
import { sheetOf, textCell, workbookParts, zip } from './workbook.ts';

describe('a table, however it was saved, gives the same entries', () => {
  const CLEAN = 'ticket,shop\n007,Café Nord\n012,Quai €5\n';
  test.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['mixed line endings', 'ticket,shop\r\n007,Café Nord\r012,Quai €5\n\x1a'],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['a sep= line', `sep=:\r\n${CLEAN.replaceAll(',', ':')}`],
    ['a title', `Spring raffle, 2027\n\n${CLEAN.replaceAll(',', ';')}`],
    ['a padded title that is a heading’s word', `Ticket,\n${CLEAN}`],
    ['empty rows and columns', '\n,,\n,ticket,shop,\n,007,Café Nord,\n , ,\n,012,Quai €5,\n\n'],
    ['stray spaces', ' Ticket\u00A0, shop\n\u200B007 ,Café\u00A0 Nord\u202F\n012\t,  Quai €5\n'],
    ['quotes, with spaces around them', '"ticket", "shop"\n "007" , "Café\nNord"\n"012", "Quai €5"'],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['decomposed accents', CLEAN.normalize('NFD')],
    ['Excel’s guard for zeros', 'ticket,shop\n="007",Café Nord\n"=""012""",Quai €5'],
    ['two exports joined', 'ticket,shop\n007,Café Nord\n\uFEFFticket,shop\n012,Quai €5'],
    [
      'a workbook',
      zip(
        workbookParts({
          A: sheetOf([
            ['ticket', 'shop'],
            ['007', 'Café Nord'],
            ['012', 'Quai €5'],
          ]),
          B: '',
        }),
      ),
    ],
  ])('%s', (_, content) => {
    expect(entries(content, { column: 'ticket' })).toEqual(['007', '012']);
    expect(entries(content, { column: 'shop' })).toEqual(['Café Nord', 'Quai €5']);
  });
});

test.each([
  ['plain words', 'north\nsouth, upper\n"east" side', TXT, ['north', 'south, upper', '"east" side']],
  ['numbers', '007\n8\n9', {}, ['007', '8', '9']],
  ['a known heading', 'E-mail address\na@example.org\nb@example.org', {}, ['a@example.org', 'b@example.org']],
  ['a title above a heading', 'Spring raffle\n\nName\nnorth\nsouth', {}, ['north', 'south']],
  ['a heading’s word far down', 'a\nb\nc\nuser\nd', TXT, ['a', 'b', 'c', 'user', 'd']],
  ['one quoted column', 'name\n"north, upper"\n\'=south', {}, ['north, upper', '=south']],
  ['a column by its letter', '1,x\n2,y', { column: 'b' }, ['x', 'y']],
  ['whole lines', 'a, b\nc, d', { ...TXT, separator: 'none' }, ['a, b', 'c, d']],
  ['a title and no headings', 'Raffle\n1,x\n2,y', { header: 1, column: '2' }, ['x', 'y']],
  ['chances', 'name,chances\nx,2E+00\ny,1.0\nz,０', {}, [['x', 2], 'y']],
  ['chances turned off', 'name,chances\nx,2\ny,1', { column: 'name', chances: 'none' }, ['x', 'y']],
])('a list with %s is read', (_, content, choices, expected) => {
  expect(entries(content, choices)).toEqual(expected);
});

test.each([
  ['UNCLEAR_HEADER', 'north\nsouth\neast', {}, /row 1, "north"/],
  ['UNCLEAR_HEADER', 'Lottnummer\n1\n2', TXT, /Lottnummer/],
  ['UNCLEAR_HEADER', 'Raffle 2027\nT-1\nT-2', TXT, /Raffle 2027/],
  ['UNCLEAR_HEADER', 'Spring raffle\n\nnorth\nsouth', TXT, /Spring raffle/],
  ['UNCLEAR_HEADER', 'north\nuser\nsouth\neast', TXT, /north/],
  ['UNCLEAR_COLUMN', 'name,email\nx,x@example.org\ny,y@example.org', {}, /A \("name"\), B \("email"\)/],
  ['UNCLEAR_COLUMN', 'id,id\n1,2\n3,4', { column: 'id' }, /More than one/],
  ['UNCLEAR_COLUMN', 'id\n1\n2', { column: 'mail' }, /No column/],
  [
    'UNCLEAR_SHEET',
    zip(workbookParts({ May: sheetOf([['1']]), June: sheetOf([['2']]) })),
    {},
    /"May", "June"/,
  ],
  ['BAD_LIST', 'name,id\nx,1\ny, upper,2\nz,3', { column: 'id' }, /Row 3 has more cells/],
  ['BAD_LIST', 'name,chances\nx,1.000\ny,1', {}, /Row 2 has "1.000"/],
  ['BAD_LIST', 'id\n1\n#N/A', {}, /row 3 is a spreadsheet’s error/],
  ['BAD_LIST', 'id\n', {}, /no entries/],
  ['BAD_LIST', 'a, b, c', TXT, /one line/],
  ['BAD_LIST', '{\\rtf1 a\nb}', TXT, /formatted document/],
  ['BAD_LIST', Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, /\.xls/],
  ['BAD_LIST', zip({ 'content.xml': '<a/>' }), {}, /not an Excel workbook/],
  ['BAD_QUOTES', 'id\n1\n"2\n3', {}, /Row 3/],
  ['BAD_QUOTES', `id\n1\n"${'2\n'.repeat(700_000)}`, {}, /Row 3 is far too long/],
  ['BAD_ENTRY', `id\n1\n${'é'.repeat(161)}`, {}, /row 3 has 322 bytes/],
  ['TOO_LARGE', 'name,chances\nx,2000000\ny,1', {}, /2,000,000 entries/],
])('%s is raised, not guessed past (%#)', (code, content, choices, message) => {
  expect(() => read(content, choices)).toThrow(refusal(code, message));
});

test('quoted rows survive the parser’s chunks', () => {
  const expected = Array.from({ length: 30_000 }, (_, i) => `a "${i}", b`);
  expect(entries(`name\n${expected.map((entry) => `"${entry.replaceAll('"', '""')}"\n`).join('')}`)).toEqual(
    expected,
  );
});

test('all that is decided or left out is said', () => {
  const content = Buffer.from('id,tickets\n1.23457E+15,2\n,3\né,1\nTotal,6', 'latin1');
  expect(read(content, { column: 'id' }).notes).toEqual([
    expect.stringContaining('windows-1252'),
    'Entries start after row 1. Not entered: "id, tickets".',
    'Column B ("tickets") is not used as chances: each row has one.',
    'Row 5 looks like a total, but is entered.',
    'Entered, but a spreadsheet seems to have rounded a long number: row 2.',
    'Left out, with nothing in column A: row 3.',
  ]);
});

test('email addresses are duplicates whatever their case, and other entries only when equal', () => {
  const emails = 'a@example.org\nb@example.org\n\nA@Example.org';
  expect(read(emails)).toMatchObject({
    count: 3,
    entrants: 2,
    type: 'email',
    repeatExamples: ['"A@Example.org" in rows 1 and 4'],
  });
  expect(entries(emails, { drop: true })).toEqual(['a@example.org', 'b@example.org']);
  expect(read('a\nA', TXT).repeats).toBe(0);
});

const RICH = workbookParts(
  {
    Entries: [
      '<c r="B1" t="s"><v>0</v></c>',
      '<c r="B2" s="1"><v>7</v></c>',
      '<c r="B3" s="2"><v>1234</v></c>',
      '<c r="B4" s="3"><v>46447</v></c>',
      '<c r="B5"><f>1+1</f><v>1.1000000000000001</v></c>',
      '<c r="B6" t="s"><v>1</v></c>',
      `<c r="A7" s="1"/>${textCell('R&amp;D_x000D_&#127903;')}`,
    ]
      .map((cells, i) => `<row r="${i + 1}"${i === 2 ? ' hidden="1"' : ''}>${cells}</row>`)
      .join(''),
  },
  {
    strings: '<si><t>Ticket</t></si><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>',
    styles: `<numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="&quot;T&quot;\\-000"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/></cellXfs>`,
  },
);

test('a workbook’s cells are read as the spreadsheet shows them', () => {
  const list = read(zip(RICH));
  expect(sentEntries(list)).toEqual(['00007', 'T-1234', '2027-03-01', '1.1', '東京', 'R&D 🎟']);
  expect(list.notes).toContain('The list includes 1 hidden or filtered row.');
});

test('a sheet is chosen by its name', () => {
  const book = zip(workbookParts({ May: sheetOf([['1'], ['2']]), June: sheetOf([['3'], ['4']]) }));
  expect(entries(book, { sheet: 'june' })).toEqual(['3', '4']);
});

test.each([
  ['admits', 2 ** 31, 'TOO_LARGE'],
  ['hides', 100, 'BAD_LIST'],
])('a zip bomb that %s its size is refused', (_, size, code) => {
  const book = zip(workbookParts({ Bomb: sheetOf([['1'], ['2']]) + ' '.repeat(5e6) }));
  book.writeUInt32LE(size, book.lastIndexOf('PK\x01\x02') + 24);
  expect(() => read(book)).toThrow(refusal(code));
});

describe('mutated bytes give a list or a named error', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 }), fc.boolean()), {
    minLength: 1,
    maxLength: 4,
  });
  const mutate = (original, changes) =>
    changes.reduce((bytes, [place, cut, added, inPlace]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([
        bytes.subarray(0, at),
        added,
        bytes.subarray(at + (inPlace ? added.length : cut)),
      ]);
    }, Buffer.from(original));
  const CSV = 'sep=;\nRaffle\nname;chances\n"Café; ""Nord""";2\r\nx@example.org;1\n';
  const inPart = (path) => (changes) =>
    zip({
      ...RICH,
      [path]: mutate(
        RICH[path],
        changes.map(([a, b, added, c]) => [a, b, added.map((byte) => 32 + (byte % 95)), c]),
      ).toString(),
    });

  test.each([
    ['CSV', (changes) => mutate(CSV, changes)],
    ['UTF-16', (changes) => mutate(Buffer.from(CSV, 'utf16le'), changes)],
    ['a packed workbook', (changes) => mutate(zip(RICH), changes)],
    ['a stored workbook', (changes) => mutate(zip(RICH, 0), changes)],
    ['a sheet’s XML', inPart('xl/sheet0.xml')],
    ['a workbook’s styles', inPart('xl/styles.xml')],
  ])('in %s', (_, make) => {
    const outcomes = new Set();
    fc.assert(
      fc.property(edits, (changes) => {
        try {
          for (const { entry } of read(make(changes)).listed) expect(entry).toMatch(/^\S(\P{Cc}*\S)?$/u);
          outcomes.add('list');
        } catch (error) {
          if (!(error instanceof QubError)) throw error;
          outcomes.add('error');
        }
      }),
      { numRuns: 400 },
    );
    expect(outcomes).toEqual(new Set(['list', 'error']));
  });
});
