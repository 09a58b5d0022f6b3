import type { Context } from 'hono';
import type { Core } from '../core.ts';
import { authenticate } from '../keys/keys.ts';
import { bearerToken } from '../keys/writers.ts';

/** Whose credits a write by this request would use. A `device_id` never counts, as it is no secret. */
export async function payerOf({ db, extensions }: Core, c: Context): Promise<string | undefined> {
  const secret = bearerToken(c);
  return secret === undefined ? extensions.signedIn?.(c) : (await authenticate(db, secret, 'write')).owner;
}

/** Throws unless the request comes from a person, where Turnstile is on. */
export async function checkHuman(core: Core, c: Context, tokenInBody: string | undefined): Promise<void> {
  await core.extensions.checkHuman?.(
    c.req.header('X-Turnstile-Token') ?? tokenInBody,
    core.limits.address(c),
  );
}
