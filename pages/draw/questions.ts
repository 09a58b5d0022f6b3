import { live } from 'lit/directives/live.js';
import { html, type TemplateResult } from 'lit/html.js';
import { type Choices, QUOTE_MEANINGS } from '../../src/draw/list/choices.ts';
import { placeOf } from '../../src/draw/list/columns.ts';
import { rowText } from '../../src/draw/list/table.ts';
import { onValue } from '../shared/fields.ts';
import { choiceIn } from '../shared/stored.ts';
import type { List } from './draft.ts';
import { filterField, headingOf } from './filters.ts';
import type { Outline } from './reading.ts';

type Options = [value: string, label: string][];
type Choose = (choices: Choices) => void;

const SEPARATORS: Options = [
  [',', 'Commas'],
  [';', 'Semicolons'],
  ['\t', 'Tabs'],
  ['|', 'Bars'],
  ['none', 'Nothing: whole lines'],
];
const QUOTES: Options = [
  ['text', 'Are just text'],
  ['cells', 'Enclose cells'],
];
const ENCODINGS: Options = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['macintosh', 'Mac Roman'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
];

/** With no `value`, it is a question that the user has yet to answer. */
function select(
  id: string,
  label: string,
  options: Options,
  value: string | undefined,
  use: (value: string) => void,
): TemplateResult {
  return html`<div class="field">
    <label for=${id}>${label}</label>
    <select id=${id} class=${value === undefined ? 'unanswered' : ''} @change=${onValue(use)}>
      <option value="" disabled hidden .selected=${live(value === undefined)}>Choose…</option>
      ${options.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text.slice(0, 60)}</option>`)}
    </select>
  </div>`;
}

function sectionField({ sections, section }: Outline, file: Choices, choose: Choose): TemplateResult | '' {
  if (sections.length < 2) return '';
  const options: Options = sections.map((label, i) => [String(i + 1), `${i + 1}: ${label}`]);
  const value = section === 0 ? 'none' : section?.toString();
  const field = select('section', 'Table', [...options, ['none', 'It is all one table']], value, (chosen) =>
    choose({ ...file, section: chosen }),
  );
  return html`<div class="whole">${field}</div>`;
}

function headerField(
  { top, header }: Outline,
  { section }: Choices,
  file: Choices,
  choose: Choose,
): TemplateResult | '' {
  if (top.length === 0) return '';
  const starts: Options = top.map((row, i) => [
    String(top[i - 1]?.number ?? 0),
    `Row ${row.number}: ${rowText(row)}`,
  ]);
  return select('header', 'First entry', starts, header?.toString(), (row) =>
    choose({ ...file, section, header: Number(row) }),
  );
}

function columnFields(
  { header, columns, chosen, chances }: Outline,
  choices: Choices,
  choose: Choose,
): unknown {
  if (header === undefined || columns.length < 2) return '';
  const named: Options = columns.map((each) => [placeOf(each), `${headingOf(each)}: ${each.example}`]);
  const places = chosen.map(placeOf);
  const put = (i: number) => (place: string) =>
    choose({ ...choices, column: places.toSpliced(i, 1, place).filter((each) => each !== 'none') });
  // One more than are joined so far, while a column is left.
  const joins = places.slice(0, columns.length - 1).map((_, i) => {
    const free = named.filter(([place]) => !places.slice(0, i + 1).includes(place));
    return select(
      `join-${i + 1}`,
      i === 0 ? 'Joined with' : 'And then with',
      [['none', 'Nothing'], ...free],
      places[i + 1] ?? 'none',
      put(i + 1),
    );
  });
  return [
    select('column', 'Column of entries', named, places[0], put(0)),
    joins,
    select(
      'chances',
      'Column of chances',
      [['none', 'None: one each'], ...named],
      chances ? placeOf(chances) : 'none',
      (value) => choose({ ...choices, chances: value }),
    ),
  ];
}

/** How the list is read. A change high up clears the answers that depended on it. */
export function questionFields({ reading, choices, range }: List, choose: Choose): TemplateResult | '' {
  if (!reading || range !== undefined) return '';
  const { outline, outcome } = reading;
  const { encoding, quotes, separator = outline?.separator } = choices;
  const file = { encoding, quotes, separator: choices.separator, sheet: choices.sheet };
  const code = 'code' in outcome ? outcome.code : '';
  const sheets: Options = outline?.sheets?.map((name) => [name, name]) ?? [];
  const shownEncoding = encoding ?? outline?.guessedEncoding;
  const separators: Options =
    !separator || SEPARATORS.some(([value]) => value === separator)
      ? SEPARATORS
      : [[separator, separator], ...SEPARATORS];
  return html`<div class="pair">
    ${shownEncoding || code === 'BAD_ENCODING' ? select('encoding', 'Alphabet', ENCODINGS, shownEncoding, (value) => choose({ encoding: value })) : ''}
    ${sheets.length > 1 ? select('sheet', 'Sheet', sheets, outline?.sheet, (sheet) => choose({ sheet })) : ''}
    ${quotes || code.endsWith('_QUOTES') ? select('quotes', 'Quotes (")', QUOTES, quotes, (value) => choose({ ...file, quotes: choiceIn(QUOTE_MEANINGS, value) })) : ''}
    ${separator || code === 'BAD_QUOTES' ? select('separator', 'Columns are divided by', separators, separator, (value) => choose({ ...file, separator: value })) : ''}
    ${
      outline && [
        sectionField(outline, file, choose),
        headerField(outline, choices, file, choose),
        columnFields(outline, choices, choose),
        filterField(outline, choices, choose),
      ]
    }
  </div>`;
}
