import type { Context } from 'hono';
import { z } from 'zod';
import { hasCode } from '../../../src/errors.ts';
import type { Core } from '../../core/core.ts';
import type { Rate } from '../../core/http/limits.ts';
import { type ApiKey, authenticate, type Scope } from '../../core/keys/keys.ts';
import { admitWriter, bearerToken } from '../../core/keys/writers.ts';
import { organiserOf } from '../draws/organiser.ts';
import { rpcError } from './errors.ts';
import type { Caller, Method } from './method.ts';

/** The parameters that every method takes. */
export const KeyParams = z.object({
  apiKey: z.string().trim().optional().describe('An API key, unless it is sent another way.'),
  credentials: z
    .object({ login: z.string(), password: z.string().trim() })
    .optional()
    .describe('The key’s name as `login`, and the key as `password`.'),
});

type KeyParams = z.output<typeof KeyParams>;

const KEYED_CALLS: Rate = { name: 'calls', limit: 6000, seconds: 60 };

function keyMissing(): never {
  const message = 'This method needs an API key: as a Bearer header, as apiKey, or as credentials.';
  throw rpcError('INVALID_PARAMS', message, ['apiKey']);
}

/** For a method whose access is `key`. */
export function ownerOf({ owner }: Pick<Caller, 'owner'>): string {
  return owner ?? keyMissing();
}

async function logIn(core: Core, login: string, password: string, scope: Scope): Promise<ApiKey> {
  const key = await authenticate(core.db, password, scope).catch((error) => {
    if (!hasCode(error, 'API_KEY_INVALID')) throw error;
  });
  if (key?.name === login.trim().normalize()) return key;
  throw rpcError(
    'WRONG_CREDENTIALS',
    'The credentials are wrong. Give a key’s name as login, and the key as password.',
  );
}

/**
 * Decides whether one call may go ahead, and counts it, so that a batch costs what its calls would cost alone.
 * A key among the parameters goes before the header, and a wrong key is refused by every method.
 */
export async function admit(
  core: Core,
  c: Context,
  { access, scope = access === 'writer' ? 'write' : 'read' }: Method,
  { apiKey, credentials }: KeyParams,
): Promise<Caller> {
  const address = core.limits.address(c);
  const secret = credentials?.password ?? apiKey ?? bearerToken(c);
  const organiser =
    access === 'organiser' &&
    (secret === undefined ? await core.admission.signedIn?.(c) : organiserOf(secret));
  if (organiser) {
    core.limits.spendRead(c);
    return { owner: organiser, secret: null, keyName: null, address };
  }
  if (secret === undefined) {
    if (access === 'writer') return { ...(await admitWriter(core, c, undefined)), keyName: null, address };
    if (access !== 'public') keyMissing();
    core.limits.spendRead(c);
    return { owner: null, secret: null, keyName: null, address };
  }

  const { owner, name } = credentials
    ? await logIn(core, credentials.login, secret, scope)
    : await authenticate(core.db, secret, scope);
  if (access === 'writer') await admitWriter(core, c, secret);
  else if (access === 'public') core.limits.spendRead(c);
  else core.limits.spend(KEYED_CALLS, owner);
  return { owner, secret, keyName: name, address };
}
