import type { Context, MiddlewareHandler } from 'hono';

export const NO_STORE = 'no-store';
export const IMMUTABLE = 'public, max-age=31536000, immutable';

const PREFLIGHT = {
  'Access-Control-Allow-Methods': 'GET, POST, DELETE',
  'Access-Control-Allow-Headers':
    'Authorization, Content-Type, Idempotency-Key, If-None-Match, User-Agent, X-Turnstile-Token',
  'Access-Control-Max-Age': '86400',
};

/**
 * Any origin may call, `null` included, as a sandboxed frame has no other. The wildcard never lets a browser
 * send cookies along. HTML pages replace the policy here with their own.
 */
export const commonHeaders: MiddlewareHandler = async (c, next) => {
  c.header('Access-Control-Allow-Origin', '*');
  c.header('Access-Control-Expose-Headers', 'ETag, Retry-After');
  c.header('X-Content-Type-Options', 'nosniff');
  c.header('Referrer-Policy', 'no-referrer');
  c.header('Content-Security-Policy', "default-src 'none'");
  return c.req.method === 'OPTIONS' ? c.body(null, 204, PREFLIGHT) : next();
};

/** A Content-Security-Policy that allows only what `allowed` names. */
export function contentPolicy(allowed: Record<string, readonly string[]>): string {
  const directives = {
    'default-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'none'"],
    ...allowed,
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${[...new Set(sources)].join(' ')}`)
    .join('; ');
}

/** Sets the cache headers, and says whether the client already holds this version. */
export function isFresh(c: Context, cacheControl: string, version: string): boolean {
  const tag = `"${version}"`;
  c.header('Cache-Control', cacheControl);
  c.header('ETag', tag);
  return c.req.header('If-None-Match')?.includes(tag) ?? false;
}
