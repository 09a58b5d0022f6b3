import { QubError } from './errors.ts';

export interface DecodedText {
  /** Without its byte-order mark. Line endings are as they were. */
  text: string;
  /** Its name in the WHATWG Encoding Standard, such as `utf-16le`. */
  encoding: string;
  /** Nothing in the file proves this encoding, so the user should be told of it. */
  guessed: boolean;
}

/** The longer marks come first, as UTF-32's begins like UTF-16's. */
const MARKS: Record<string, number[]> = {
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

/** Controls other than tab, line and page breaks, DOS's end-of-file mark and a terminal's escape. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const BINARY = /[\x00-\x08\x0E-\x19\x1C-\x1F]/;

/** Windows-1252's unused bytes, UTF-8 read as Windows-1252, or a word in another alphabet. */
const NOT_WESTERN = /[\u0080-\u009F]|[ÂÃ][\u00A0-\u00BF]|â€|[À-ÿ]{4}/;

/**
 * Reads a text file as editors, shells and spreadsheets save it. A byte-order mark decides; then `encoding`;
 * then UTF-16 if the zero bytes say so, UTF-8 if it is valid, and else Windows-1252.
 * Throws NOT_TEXT for binary data, and BAD_ENCODING where the encoding is unknown or does not fit.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const named = encoding === undefined ? undefined : standardName(encoding);
  const known = markedEncoding(bytes) ?? named;
  if (known !== undefined) {
    if (known.startsWith('utf-32')) throw badEncoding('The file is in UTF-32. Save it as UTF-8.');
    const text = decode(bytes, known);
    if (text === undefined) throw badEncoding(`The file is not valid ${known}. Save it again as UTF-8.`);
    return { text: unlessBinary(text), encoding: known, guessed: false };
  }

  const unicode = utf16ByZeros(bytes) ?? 'utf-8';
  const text = decode(bytes, unicode);
  if (text !== undefined) return { text: unlessBinary(text), encoding: unicode, guessed: false };

  const western = unlessBinary(decode(bytes, 'windows-1252') ?? '');
  const odd = NOT_WESTERN.exec(western);
  if (odd) {
    const line = western.slice(0, odd.index).split(/\r\n?|\n/).length;
    throw badEncoding(
      `The file is not UTF-8, and line ${line} does not read as Windows-1252 either. Save it as UTF-8, or name its encoding.`,
    );
  }
  return { text: western, encoding: 'windows-1252', guessed: true };
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return Object.entries(MARKS).find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
}

/** In UTF-16, spaces, digits and line ends put a zero on the same side of each pair of bytes. */
function utf16ByZeros(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const even = sample.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const odd = sample.filter((byte, i) => byte === 0 && i % 2 === 1).length;
  // A stray zero in an 8-bit file is not enough.
  if (Math.max(even, odd) * 50 <= sample.length) return undefined;
  if (odd > even * 2) return 'utf-16le';
  return even > odd * 2 ? 'utf-16be' : undefined;
}

function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw badEncoding(`"${label}" is not a known encoding. Try utf-8, windows-1251 or shift_jis.`);
  }
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: encoding === 'windows-1252' });
  } catch {
    return undefined;
  }
}

function unlessBinary(text: string): string {
  if (BINARY.test(text)) throw new QubError('NOT_TEXT', 'The file holds binary data, not text.');
  return text;
}

function badEncoding(message: string): QubError {
  return new QubError('BAD_ENCODING', message);
}
