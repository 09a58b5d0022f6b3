import { live } from 'lit/directives/live.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Column } from '../../src/draw/list/layout.ts';
import { onValue } from '../shared/fields.ts';
import type { List } from './draft.ts';
import type { Choices, Outline } from './reading.ts';

type Options = [value: string, label: string][];
type Choose = (choices: Choices) => void;

const SEPARATORS: Options = [
  [',', 'Commas'],
  [';', 'Semicolons'],
  ['\t', 'Tabs'],
  ['|', 'Bars'],
  ['none', 'Nothing: whole lines'],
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

/** By position, which no heading can be mistaken for. */
const place = (column: Column): string => `#${column.index + 1}`;

function layoutFields(
  { top, header, columns, column, chances }: Outline,
  choices: Choices,
  choose: Choose,
): unknown {
  if (top.length === 0) return '';
  const starts: Options = top.map(({ number, cells }, i) => [
    String(top[i - 1]?.number ?? 0),
    `Row ${number}: ${cells.filter(Boolean).join(', ')}`,
  ]);
  const named: Options = columns.map((each) => [
    place(each),
    `${each.heading || `Column ${each.letter}`}: ${each.example}`,
  ]);
  const start = select('header', 'First entry', starts, header?.toString(), (row) =>
    choose({ ...choices, header: Number(row), column: undefined, chances: undefined }),
  );
  if (header === undefined || columns.length < 2) return start;
  return [
    start,
    select('column', 'Column of entries', named, column && place(column), (value) =>
      choose({ ...choices, column: value }),
    ),
    select(
      'chances',
      'Column of chances',
      [['none', 'None: one for each row'], ...named],
      chances ? place(chances) : 'none',
      (value) => choose({ ...choices, chances: value }),
    ),
  ];
}

/** How the list is read. A change high up clears the answers that depended on it. */
export function questionFields({ reading, choices }: List, choose: Choose): TemplateResult | '' {
  if (!reading) return '';
  const { outline, outcome } = reading;
  const { encoding, separator = outline?.separator } = choices;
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
    ${separator || code === 'BAD_QUOTES' ? select('separator', 'Columns are divided by', separators, separator, (value) => choose({ encoding, separator: value })) : ''}
    ${outline && layoutFields(outline, choices, choose)}
  </div>`;
}
