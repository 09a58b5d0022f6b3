// age's PEM form (c2sp.org/age), as streams: age-encryption armors only whole files in memory.
import { QubError } from '../../src/errors.ts';
import { badCiphertext } from '../../src/timelock/age-header.ts';
import type { Bytes } from './age.ts';

const BEGIN = '-----BEGIN AGE ENCRYPTED FILE-----';
const END = '-----END AGE ENCRYPTED FILE-----';
const BINARY_START = 'age-encryption.org/';
const BYTES_PER_LINE = 48;

const withoutBlanks = (text: string): string => text.replace(/\s+/g, '');

function lines(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('base64').replace(/.{1,64}/g, '$&\n'), 'latin1');
}

export async function* armor(binary: Bytes): Bytes {
  // Held back until there is something to follow it, so that an early failure prints nothing.
  let opening = Buffer.from(`${BEGIN}\n`);
  let rest = Buffer.alloc(0);
  for await (const chunk of binary) {
    const bytes = Buffer.concat([rest, chunk]);
    const whole = bytes.length - (bytes.length % BYTES_PER_LINE);
    yield Buffer.concat([opening, lines(bytes.subarray(0, whole))]);
    opening = Buffer.alloc(0);
    rest = bytes.subarray(whole);
  }
  yield Buffer.concat([lines(rest), Buffer.from(`${END}\n`)]);
}

function notTle(): never {
  throw new QubError('NOT_TIMELOCKED', 'The input is not a tle file, binary or armored.');
}

/** Blanks are ignored wherever they stand, as mail and editors add and move them. */
async function* unarmor(armored: Bytes, encoding: string): Bytes {
  const [begin, end] = [withoutBlanks(BEGIN), withoutBlanks(END)];
  const decoder = new TextDecoder(encoding);
  let begun = false;
  let text = '';
  for await (const chunk of armored) {
    text += withoutBlanks(decoder.decode(chunk, { stream: true }));
    if (!begun) {
      if (text.length < begin.length) continue;
      if (!text.startsWith(begin)) notTle();
      text = text.slice(begin.length);
      begun = true;
    }
    const dash = text.indexOf('-');
    const base64 = text.slice(0, dash < 0 ? text.length - (text.length % 4) : dash);
    const bytes = Buffer.from(base64, 'base64');
    // Node passes over characters that are not base64, so only the way back shows them.
    if (bytes.toString('base64') !== base64) badCiphertext('its armor is not base64');
    text = text.slice(base64.length);
    if (text.length > end.length) badCiphertext('something follows the end of its armor');
    yield bytes;
  }
  if (!begun) notTle();
  if (text !== end) badCiphertext('its armor is cut short');
}

/** The binary form of an age file that may be armored. */
export async function* binaryForm(file: Bytes): Bytes {
  const chunks = file[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < BINARY_START.length) {
    const { done, value } = await chunks.next();
    if (done) notTle();
    start = Buffer.concat([start, value]);
  }
  async function* whole(): Bytes {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  if (start.indexOf(BINARY_START) === 0) return yield* whole();
  // Windows PowerShell's `>` writes UTF-16.
  const mark = start.toString('hex', 0, 2);
  yield* unarmor(whole(), mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8');
}
