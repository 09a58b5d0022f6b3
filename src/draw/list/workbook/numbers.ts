import { walk } from './xml.ts';

/** Turns a cell's stored number into what the spreadsheet shows. */
export type NumberFormat = (stored: string) => string;

/** The built-in formats that are dates or times (ECMA-376, 18.8.30). */
const DATE_FORMAT_ID = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const MAX_FORMAT_LENGTH = 255;
const LITERAL = /"[^"]*"|\\./g;

/** Spreadsheets keep 15 digits. What lies beyond is shown as they show it, so that it can be noticed. */
export const general: NumberFormat = (stored) => {
  if (/^\d*$/.test(stored)) return stored;
  const value = Number(Number(stored).toPrecision(15));
  if (Number.isNaN(value)) throw new Error('A number cell holds no number.');
  return Math.abs(value) < 1e15 ? String(value) : value.toExponential().toUpperCase();
};

function date(from1904: boolean): NumberFormat {
  const daysBefore1970 = from1904 ? 24_107 : 25_569;
  return (stored) => {
    const iso = new Date(Math.round((Number(stored) - daysBefore1970) * 86_400) * 1000).toJSON();
    return iso?.slice(0, 19).replace('T00:00:00', '').replace('T', ' ') ?? stored;
  };
}

/** For formats such as `00000` or `"T-"000`, which are how a sheet shows a ticket's leading zeros. */
function padded(code: string): NumberFormat {
  const tokens = code.match(/"[^"]*"|\\.|./g) ?? [];
  const first = tokens.findIndex((token) => token === '0' || token === '#');
  return (stored) => {
    const number = general(stored);
    if (!/^\d+$/.test(number)) return number;
    const digits = [...number];
    return tokens.reduceRight((shown, token, i) => {
      if (token !== '0' && token !== '#') return token.replace(/^\\|"/g, '') + shown;
      const taken = i === first ? digits.join('') : digits.pop();
      return (taken || (token === '0' ? '0' : '')) + shown;
    }, '');
  };
}

function formatOf(id: string, code: string | undefined, from1904: boolean): NumberFormat {
  if (code === undefined) return DATE_FORMAT_ID.test(id) ? date(from1904) : general;
  const [positive = ''] = code
    .slice(0, MAX_FORMAT_LENGTH)
    .replace(/\[[^\]]*\]|[_*]./g, '')
    .split(';');
  const symbols = positive.replace(LITERAL, '');
  if (/[dmyhs]/i.test(symbols)) return date(from1904);
  return /^[0#()+/ -]+$/.test(symbols) && /[0#]/.test(symbols) ? padded(positive) : general;
}

/** The format of each cell style, by the index that a cell names. */
export function numberFormats(styles: string | undefined, from1904: boolean): NumberFormat[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  if (!styles) return formats;
  walk(styles, {
    open(name, attributes) {
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'numFmt') codes.set(attributes().numFmtId, attributes().formatCode);
      if (name !== 'xf' || !inCellStyles) return;
      const { numFmtId = '0' } = attributes();
      formats.push(formatOf(numFmtId, codes.get(numFmtId), from1904));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}
