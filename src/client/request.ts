import { QubError } from '../errors.ts';

export interface ClientOptions {
  /** The server's address, such as `https://qub.example`. */
  server: string;
  apiKey?: string;
  /** Asked before each write, for a server that guards anonymous ones with Turnstile. */
  turnstileToken?: () => Promise<string | undefined>;
}

const TIMEOUT_MS = 30_000;
/** A draw's list may be a hundred megabytes. */
export const LIST_TIMEOUT_MS = 300_000;

/** `fetch`, with every failure as a `QubError`: the server's own code and sentence, or `SERVER_UNREACHABLE`. */
export async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS), ...init }).catch((cause) => {
    throw new QubError('SERVER_UNREACHABLE', `No answer from ${url}.`, { kind: 'unavailable', cause });
  });
  if (response.ok) return response;
  const { status } = response;
  const body = await response.json().catch(() => undefined);
  throw new QubError(body?.code ?? 'SERVER_ERROR', body?.error ?? `${url} answered with status ${status}.`, {
    kind: status >= 500 || status === 429 ? 'unavailable' : 'invalid',
    details: { status },
  });
}
