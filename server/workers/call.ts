// What a worker thread does with each task.
import { type ErrorKind, QubError } from '../../src/errors.ts';

export interface Call {
  /** The URL of a built module. */
  module: string;
  name: string;
  args: unknown[];
}

/** An error loses its class and fields between threads, so a `QubError` crosses as plain data. */
export type Outcome<T> =
  | { value: T }
  | { failure: { code: Uppercase<string>; message: string; kind: ErrorKind; details: QubError['details'] } };

export async function run({ module, name, args }: Call): Promise<Outcome<unknown>> {
  try {
    return { value: await (await import(module))[name](...args) };
  } catch (error) {
    if (!(error instanceof QubError)) throw error;
    const { code, message, kind, details } = error;
    return { failure: { code, message, kind, details } };
  }
}
