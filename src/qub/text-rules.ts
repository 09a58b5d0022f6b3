import { utf8 } from '../bytes.ts';
import { type Reader, text } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';

// Controls, and characters that hide or reorder text. Joiners and direction marks (U+200C–200F) are allowed.
const FORBIDDEN = /[\p{Cc}\p{Cs}\u200B\u202A-\u202E\u2066-\u2069\uFEFF\u{E0000}-\u{E007F}]/u;

function shown(min: number, max: number, unit: string, measure: (text: string) => number): Reader<string> {
  return (value, name) => {
    const normal = text(value, name).normalize();
    const found = FORBIDDEN.exec(normal)?.[0].codePointAt(0);
    if (found !== undefined) {
      const code = found.toString(16).toUpperCase().padStart(4, '0');
      throw new QubError('BAD_TEXT', `The ${name} holds a control or invisible character, U+${code}.`);
    }
    const size = measure(normal);
    if (size < min || size > max) {
      throw new QubError('BAD_TEXT', `The ${name} has ${size} ${unit}; it may have ${min} to ${max}.`);
    }
    return normal;
  };
}

const codePoints = (value: string): number => [...value].length;

export const title: Reader<string> = shown(1, 100, 'characters', codePoints);
export const senderLabel: Reader<string> = shown(0, 80, 'characters', codePoints);

/** Text of a pact or verdict, whose limits are in bytes. */
export function textUpTo(maxBytes: number): Reader<string> {
  return shown(0, maxBytes, 'bytes', (value) => utf8(value).length);
}
