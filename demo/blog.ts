import { Hono } from 'hono';
import { html, raw } from 'hono/html';
import type { Samples } from './samples.ts';
import { STYLE } from './style.ts';

/** Somebody else's blog. It shares nothing with the server but links. */
export function blogApp(server: string, samples: Samples): Hono {
  return new Hono().get('/', (c) =>
    c.html(html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width,initial-scale=1">
  <title>The Harbour Notebook</title>
  <link rel="icon" href="data:,">
  <style>${raw(STYLE)}</style>
  <script async src="${server}/embed/v1.js"></script>
</head>
<body>
  <header>
    <h1>The Harbour Notebook</h1>
    <p>A made-up blog on an origin of its own. <a href="${server}/">Seal a message yourself.</a></p>
  </header>
  <main>
    <h2>We have chosen, and cannot change our minds</h2>
    <p>The announcement is already on this page. Leave it open, and it opens by itself.</p>
    <qub-embed id="counting" src="${samples.counting}"></qub-embed>

    <h2>We said so first</h2>
    <p>This one’s time has come. Your browser has just opened it and checked every step.</p>
    <qub-embed id="revealed" src="${samples.revealed}"></qub-embed>

    <h2>For those who have the link</h2>
    <p>A private qub’s key is part of its link. Without the key, the server cannot even read its title.</p>
    <qub-embed id="private" src="${samples.private}"></qub-embed>
  </main>
</body>
</html>`),
  );
}
