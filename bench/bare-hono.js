import { serve } from '@hono/node-server';
import { Hono } from 'hono';

const app = new Hono().get('/:id', (c) => c.json({ id: c.req.param('id'), watching: 0 }));
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
);
