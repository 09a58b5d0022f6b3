// The header of an age v1 file (c2sp.org/age). age-encryption would not fit in a frame's byte budget, and
// the reader in tlock-js refuses some valid headers.
import { fromBase64, toBase64 } from '../bytes.ts';
import { QubError } from '../errors.ts';

export interface Stanza {
  args: string[];
  body: Uint8Array;
}

export interface AgeFile {
  stanzas: Stanza[];
  /** The header up to and including `---`: what the MAC covers. */
  signed: Uint8Array;
  mac: Uint8Array;
  payload: Uint8Array;
}

const FULL_LINE = 64;

export function badCiphertext(reason: string): never {
  throw new QubError('BAD_CIPHERTEXT', `The ciphertext is damaged or forged: ${reason}.`);
}

function strictBase64(text: string): Uint8Array {
  const bytes = fromBase64(text);
  return bytes && toBase64(bytes).replaceAll('=', '') === text ? bytes : badCiphertext('bad base64');
}

/** Splits a binary age file. Throws `BAD_CIPHERTEXT` if its header breaks the format. */
export function parseAge(file: Uint8Array): AgeFile {
  let at = 0;
  function nextLine(): string {
    const end = file.indexOf(10, at);
    if (end < 0) badCiphertext('its header is cut short');
    const line = Array.from(file.subarray(at, end), (byte) => String.fromCharCode(byte)).join('');
    at = end + 1;
    return line;
  }

  if (nextLine() !== 'age-encryption.org/v1') badCiphertext('it is not a binary age file');
  const stanzas: Stanza[] = [];
  let line = nextLine();
  for (; /^->( [!-~]+)+$/.test(line); line = nextLine()) {
    let body = '';
    let part: string;
    do {
      part = nextLine();
      body += part;
    } while (part.length === FULL_LINE);
    if (part.length > FULL_LINE) badCiphertext('a header line is too long');
    stanzas.push({ args: line.split(' ').slice(1), body: strictBase64(body) });
  }
  if (!/^--- .{43}$/.test(line)) badCiphertext('its header has no MAC');
  return {
    stanzas,
    signed: file.subarray(0, at - 1 - line.length + '---'.length),
    mac: strictBase64(line.slice(4)),
    payload: file.subarray(at),
  };
}
