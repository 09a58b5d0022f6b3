import { hash } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';

export const NO_STORE = 'no-store';
export const IMMUTABLE = 'public, max-age=31536000, immutable';

declare module 'hono' {
  interface ContextVariableMap {
    qubRequestId: string | undefined;
    qubCommonHeadersTaken: true | undefined;
  }
}

/**
 * The headers of every answer, which the caller now sends. Any origin may call, `null` included, as a
 * sandboxed frame has no other. The wildcard never lets a browser send cookies along.
 */
export function takeCommonHeaders(c: Context): Record<string, string> {
  c.set('qubCommonHeadersTaken', true);
  return {
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'ETag, Retry-After',
    'Content-Security-Policy': "default-src 'none'",
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'X-Request-Id': c.get('qubRequestId') ?? '',
  };
}

/** Adds those that an answer lacks, so that an HTML page keeps its own policy. */
export function addCommonHeaders(c: Context): void {
  if (c.get('qubCommonHeadersTaken')) return;
  const { headers } = c.res;
  for (const [name, value] of Object.entries(takeCommonHeaders(c))) {
    if (!headers.has(name)) headers.set(name, value);
  }
}

/**
 * A page with a Cross-Origin-Embedder-Policy loads another origin's script or frame only if that consents. Whatever
 * is fetched with CORS, as modules and the API are, needs no more.
 */
export function allowInIsolatedPages(c: Context): void {
  c.header('Cross-Origin-Resource-Policy', 'cross-origin');
}

export const uncached: MiddlewareHandler = (c, next) => {
  c.header('Cache-Control', NO_STORE);
  return next();
};

export function versionOf(body: string): string {
  return hash('sha1', body, 'base64url');
}

export function holds(c: Context, entityTag: string): boolean {
  return c.req.header('If-None-Match')?.includes(entityTag) ?? false;
}

/** Sets the cache headers, and says whether the client already holds this version. */
export function isFresh(c: Context, cacheControl: string, version: string): boolean {
  const tag = `"${version}"`;
  c.header('Cache-Control', cacheControl);
  c.header('ETag', tag);
  return holds(c, tag);
}
