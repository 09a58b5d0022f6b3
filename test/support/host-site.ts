import { Hono } from 'hono';
import { onTestFinished } from 'vitest';
import { listen } from '../../cli/support/listen.ts';

const HEAD = '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">';

/** Serves someone else's site for one test. `files` holds the text of each path, which is HTML unless it ends in `.js`. */
export async function hostSite(files: Record<string, string>, headers: Record<string, string> = {}) {
  const app = new Hono().get('*', (c) => {
    const text = files[c.req.path];
    if (text === undefined) return c.notFound();
    if (c.req.path.endsWith('.js')) return c.body(text, 200, { 'Content-Type': 'text/javascript' });
    return c.html(HEAD + text, 200, headers);
  });
  const host = await listen('127.0.0.1', 0, () => app);
  onTestFinished(() => host.close());
  return host.url.replace('127.0.0.1', 'blog.test');
}
