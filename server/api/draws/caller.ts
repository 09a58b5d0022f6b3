// Who is asking a route about a draw, and so what they may see.
import type { Context } from 'hono';
import { QubError } from '../../../src/errors.ts';
import type { Core } from '../../core/core.ts';
import { NO_STORE } from '../../core/http/headers.ts';
import { authenticate } from '../../core/keys/keys.ts';
import { bearerToken } from '../../core/keys/writers.ts';
import { isOrganiser, type Sight, sightOf } from './access.ts';
import { delegator, NO_SUCH_DELEGATION } from './delegation.ts';
import { type Draw, getDraw } from './draw.ts';
import { organiserOf } from './organiser.ts';

export interface SeenDraw {
  draw: Draw;
  sight: Sight;
  /** Whether the caller may change it, which a delegate may not. */
  organises: boolean;
}

export function forbidden(code: Uppercase<string>, message: string): QubError {
  return new QubError(code, message, { kind: 'forbidden' });
}

/** A cookie counts only on request, so that an owner's embeds show what everyone else's do. */
function asAccount(c: Context): boolean {
  return c.req.query('as') === 'account';
}

async function callerOf({ db, admission }: Core, c: Context): Promise<string | null> {
  if (asAccount(c)) return (await admission.signedIn?.(c)) ?? null;
  const secret = bearerToken(c);
  const owner = secret === undefined ? null : (organiserOf(secret) ?? (await authenticate(db, secret)).owner);
  const delegationKey = c.req.query('delegation_key');
  if (delegationKey === undefined) return owner;
  const party = await delegator(db, owner, delegationKey);
  if (!party) throw forbidden('NO_SUCH_DELEGATION', NO_SUCH_DELEGATION);
  return party.owner;
}

/** What an owner is shown must never reach a shared cache. */
export function caching(c: Context, forThePublic: string): string {
  c.header('Vary', 'Authorization', { append: true });
  return bearerToken(c) === undefined && !asAccount(c) ? forThePublic : NO_STORE;
}

/** For a route whose query is a `CallerQuery`. Throws `PRIVATE_DRAW` if the caller may see nothing. */
export async function seeDraw(core: Core, c: Context, txId: string): Promise<SeenDraw> {
  const draw = await getDraw(core, txId);
  const caller = await callerOf(core, c);
  const sight = sightOf(draw.row, caller);
  if (!sight) throw forbidden('PRIVATE_DRAW', 'Only its owner can see this draw.');
  return { draw, sight, organises: isOrganiser(draw.row, caller) && !c.req.query('delegation_key') };
}
