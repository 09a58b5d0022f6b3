import type { Context, MiddlewareHandler } from 'hono';
import { QubError } from '../../src/errors.ts';
import type { Core } from '../core.ts';
import type { Rate } from '../http/limits.ts';
import { authenticate } from './keys.ts';

/** Someone who may write. Anonymous, on an open server, when both fields are null. */
export interface Writer {
  owner: string | null;
  /** The API key as it was sent. It is never stored or logged. */
  secret: string | null;
}

const ANONYMOUS_WRITES: Rate = { name: 'writes without a key', limit: 20, seconds: 600 };
const KEYED_WRITES: Rate = { name: 'writes', limit: 600, seconds: 60 };

export function bearerToken(c: Context): string | undefined {
  const header = c.req.header('Authorization');
  return header?.replace(/^Bearer\s+/i, '').trim();
}

/** Decides whether a write may go ahead, and counts it. A wrong key is refused even on an open server. */
export async function admitWriter(core: Core, secret: string | undefined, address: string): Promise<Writer> {
  if (secret !== undefined) {
    const { owner } = await authenticate(core.db, secret, 'write');
    await core.limits.spendShared(KEYED_WRITES, owner);
    return { owner, secret };
  }
  if (!core.open) {
    const message =
      'Writing needs an API key, as "Authorization: Bearer qub_sk_…". Ask this server’s operator.';
    throw new QubError('API_KEY_REQUIRED', message, { kind: 'unauthenticated' });
  }
  await core.limits.spendShared(ANONYMOUS_WRITES, address);
  return { owner: null, secret: null };
}

/** Admits the caller before the body is read, as `c.var.writer`. */
export function requireWriter(core: Core): MiddlewareHandler<{ Variables: { writer: Writer } }> {
  return async (c, next) => {
    c.set('writer', await admitWriter(core, bearerToken(c), core.limits.address(c)));
    await next();
  };
}
