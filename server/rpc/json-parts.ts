// An answer may hold a draw's whole list, and writing that in one piece would stall every other request.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { utf8 } from '../../src/bytes.ts';
import { isObject } from './message.ts';

const SLICE = 10_000;
const WHOLE_CHARACTERS = 1024 * 1024;

const isLong = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > SLICE;

/** `value` as pieces of JSON. A long array among its fields is written a slice at a time. */
export async function jsonParts(value: unknown): Promise<string[]> {
  const parts: string[] = [];
  if (isLong(value)) {
    for (let i = 0; i < value.length; i += SLICE) {
      parts.push(i === 0 ? '[' : ',', JSON.stringify(value.slice(i, i + SLICE)).slice(1, -1));
      await nextTurn();
    }
    return [...parts, ']'];
  }
  if (!isObject(value) || !Object.values(value).some(isLong)) return [JSON.stringify(value)];
  for (const [name, field] of Object.entries(value)) {
    if (field === undefined) continue;
    parts.push(parts.length === 0 ? '{' : ',', `${JSON.stringify(name)}:`, ...(await jsonParts(field)));
  }
  return [...parts, '}'];
}

/** A short answer whole, and a long one as a stream that is encoded as it is sent. */
export function bodyOf(parts: string[]): string | ReadableStream<Uint8Array> {
  if (parts.reduce((length, part) => length + part.length, 0) <= WHOLE_CHARACTERS) return parts.join('');
  const unsent = parts.values();
  return new ReadableStream({
    async pull(stream) {
      await nextTurn();
      const { done, value } = unsent.next();
      if (done) stream.close();
      else stream.enqueue(utf8(value));
    },
  });
}
