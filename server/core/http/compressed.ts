import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Context } from 'hono';
import { LRUCache } from 'lru-cache';
import { cached } from './cached.ts';
import { isFresh, versionOf } from './headers.ts';

export function acceptsEncoding(c: Context, encoding: string): boolean {
  const offers = c.req.header('Accept-Encoding')?.split(',') ?? [];
  return offers.some((offer) => offer.split(';')[0]?.trim() === encoding && !/q=0(\.0*)?\s*$/.test(offer));
}

/** Returns a function like `cached` that also compresses: off this thread, and once for all who ask for one text. */
export function compressing(): (...args: Parameters<typeof cached>) => Promise<Response> {
  const packed = new LRUCache<string, Promise<Uint8Array<ArrayBuffer>>>({ maxSize: 32 * 1024 * 1024 });
  return async (c, cacheControl, contentType, body) => {
    c.header('Vary', 'Accept-Encoding');
    if (!acceptsEncoding(c, 'gzip')) return cached(c, cacheControl, contentType, body);
    const version = `${versionOf(body)}.gz`;
    if (isFresh(c, cacheControl, version)) return c.body(null, 304);
    const bytes = packed.get(version) ?? promisify(gzip)(body, { level: 9 });
    packed.set(version, bytes, { size: body.length });
    return c.body(await bytes, 200, { 'Content-Type': contentType, 'Content-Encoding': 'gzip' });
  };
}
