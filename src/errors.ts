/** What sort of failure it is. HTTP, JSON-RPC and the command line each translate this in one place. */
export type ErrorKind =
  | 'invalid'
  | 'corrupt'
  | 'unsupported'
  | 'too-large'
  | 'too-early'
  | 'unauthenticated'
  | 'unpaid'
  | 'forbidden'
  | 'missing'
  | 'gone'
  | 'blocked'
  | 'conflict'
  | 'limited'
  | 'failed'
  | 'upstream'
  | 'unavailable';

export interface QubErrorOptions extends ErrorOptions {
  /** Defaults to `invalid`. */
  kind?: ErrorKind;
  /** Facts that a program can act on, such as `unlock_at` when it is too early. */
  details?: Record<string, string | number>;
}

/** Every failure that qub-kit foresees. `code` is stable; `message` is a sentence for people. */
export class QubError extends Error {
  override readonly name = 'QubError';
  readonly code: Uppercase<string>;
  readonly kind: ErrorKind;
  readonly details: Record<string, string | number>;

  constructor(code: Uppercase<string>, message: string, options: QubErrorOptions = {}) {
    super(message, options);
    this.code = code;
    this.kind = options.kind ?? 'invalid';
    this.details = options.details ?? {};
  }
}

export function hasCode(error: unknown, code: Uppercase<string>): error is QubError {
  return error instanceof QubError && error.code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
