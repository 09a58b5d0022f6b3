import { QubError } from '../errors.ts';

/** Turns one decoded value into a `T`, or throws an error that calls it `name`. */
export type Reader<T> = (value: unknown, name: string) => T;
export type Field = <T>(key: string, read: Reader<T>) => T;

export function malformed(name: string, problem: string): never {
  throw new QubError('MALFORMED', `The ${name} ${problem}.`);
}

function expected(value: unknown, name: string, what: string): never {
  return malformed(name, value === undefined ? 'is missing' : `must be ${what}`);
}

export const integer: Reader<number> = (value, name) =>
  typeof value === 'number' || typeof value === 'bigint'
    ? Number(value)
    : expected(value, name, 'an integer');

export const text: Reader<string> = (value, name) =>
  typeof value === 'string' ? value : expected(value, name, 'text');

export function bytes(length?: number): Reader<Uint8Array> {
  return (value, name) =>
    value instanceof Uint8Array && value.length === (length ?? value.length)
      ? value
      : expected(value, name, length ? `${length} bytes` : 'bytes');
}

export function oneOf<const T>(...allowed: T[]): Reader<T> {
  return (value, name) => allowed.find((one) => one === value) ?? expected(value, name, allowed.join(' or '));
}

/** A version number. Another one than `known` is no damage: a later release may read it. */
export function version<const T extends number>(known: T): Reader<T> {
  return (value, name) => {
    if (integer(value, name) === known) return known;
    throw new QubError('UNSUPPORTED_VERSION', `The ${name} is ${value}; only ${known} is supported.`, {
      kind: 'unsupported',
    });
  };
}

export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (value, name) => (value === undefined ? undefined : read(value, name));
}

export function list<T>(read: Reader<T>): Reader<T[]> {
  return (value, name) =>
    Array.isArray(value) ? value.map((item) => read(item, name)) : expected(value, name, 'a list');
}

/** A map whose keys are exactly those that `build` asks for. */
export function record<T>(build: (field: Field) => T): Reader<T> {
  return (value, name) => {
    if (!(value instanceof Map)) return expected(value, name, 'a map');
    const unread = new Set(value.keys());
    const result = build((key, read) => {
      unread.delete(key);
      return read(value.get(key), `${name}'s ${key}`);
    });
    for (const key of unread) malformed(name, `has an unknown key ${JSON.stringify(key.slice(0, 40))}`);
    return result;
  };
}
