import type { Context } from 'hono';
import { accepts } from 'hono/accepts';
import type { QubError } from '../../../src/errors.ts';
import type { Core } from '../../core/core.ts';
import { cachedJson } from '../../core/http/cached.ts';
import { isFresh, NO_STORE } from '../../core/http/headers.ts';
import type { Rate } from '../../core/http/limits.ts';
import {
  failures,
  json,
  jsonBody,
  jsonUpTo,
  NOT_MODIFIED,
  optionally,
  TxIdParam,
} from '../../core/http/router.ts';
import { caching, forbidden, seeDraw } from './caller.ts';
import type { Completion } from './completion.ts';
import type { Draw } from './draw.ts';
import { exportList, reserveList } from './export.ts';
import { entriesErased } from './list/pages.ts';
import { lookUp } from './lookup.ts';
import { recordOf } from './record.ts';
import { REPLACEMENT_BYTES } from './replacements.ts';
import {
  CallerQuery,
  EntriesBody,
  EntriesQuery,
  LookupBody,
  LookupRequest,
  RecordBody,
  RecordQuery,
} from './schemas.ts';
import { WINNER_BYTES } from './winners.ts';

/** Slows down anyone who would rebuild a hidden list by guessing. */
const LOOKUPS: Rate = { name: 'lookups', limit: 30, seconds: 60 };
/** A list never changes, but a cache must let go of what is later blocked or erased. */
const SETTLED = 'public, max-age=300';
/** A winner may be replaced at any moment. */
const DRAWN = 'public, max-age=0, s-maxage=5';

function formatAsked(c: Context): 'json' | 'csv' {
  c.header('Vary', 'Accept');
  const supports = ['application/json', 'text/csv'];
  return accepts(c, { header: 'Accept', supports, default: 'application/json' }) === 'text/csv'
    ? 'csv'
    : 'json';
}

function withheld({ row }: Draw, message: string): QubError {
  return row.entries_erased_at === null ? forbidden('NOT_PUBLIC', message) : entriesErased();
}

export function drawRoutes(core: Core, completion: Completion): void {
  const { routes, limits, db } = core;
  const route = { tags: ['Draws'], security: optionally('apiKey') };
  const hidden = failures({ 403: 'The record’s settings hide this from the caller.' });
  const erased = failures({ 410: 'ENTRIES_ERASED: the organiser has erased the list.' });

  routes.openapi(
    {
      ...route,
      method: 'get',
      path: '/api/v1/draw/{tx_id}',
      summary: 'A draw, with a page of its winners and their proofs',
      middleware: limits.reads,
      request: { params: TxIdParam, query: RecordQuery },
      responses: {
        200: json(
          'What the record’s settings hide is absent. The owner’s API key shows everything.',
          RecordBody,
        ),
        ...NOT_MODIFIED,
        ...hidden,
      },
    },
    async (c) => {
      const { offset, limit, proofs } = c.req.valid('query');
      const seen = await seeDraw(core, c, c.req.valid('param').tx_id);
      const draw = await completion.upToDate(seen.draw);
      const listed = draw.row.signature ? Math.min(limit, draw.commitment.winner_count) : 0;
      const record = await limits.backlog.hold(c, (room) => {
        room.reserve(listed * WINNER_BYTES + draw.row.replacement_count * REPLACEMENT_BYTES);
        return recordOf(db, { ...seen, draw }, { offset, limit, proofs: proofs === 'true' });
      });
      // A cache must not go on saying "pending" once the round is out.
      const secondsLeft = Math.floor(draw.drawAt - core.clock.now() / 1000);
      const pending = `public, max-age=${Math.min(Math.max(secondsLeft, 0), 60)}`;
      return cachedJson(c, caching(c, record.status === 'completed' ? DRAWN : pending), record);
    },
  );

  routes.openapi(
    {
      ...route,
      method: 'get',
      path: '/api/v1/draw/{tx_id}/entries',
      summary: 'A draw’s whole list of entries',
      middleware: limits.reads,
      request: { params: TxIdParam, query: EntriesQuery },
      responses: {
        200: {
          description: 'In CSV, an entry that could run as a formula gains a leading apostrophe.',
          content: {
            'application/json': { schema: EntriesBody },
            'text/csv': { schema: { type: 'string' } },
          },
        },
        ...NOT_MODIFIED,
        ...hidden,
        ...erased,
      },
    },
    async (c) => {
      const { format = formatAsked(c) } = c.req.valid('query');
      const { draw, sight } = await seeDraw(core, c, c.req.valid('param').tx_id);
      if (!sight.list) throw withheld(draw, 'This draw’s list of entries is not public.');
      const { tx_id, draw_id } = draw.row;
      if (isFresh(c, caching(c, SETTLED), `${tx_id}.${format}`)) return c.body(null, 304);
      await reserveList(limits, c, draw);
      if (format === 'csv')
        c.header('Content-Disposition', `attachment; filename="draw-${draw_id}-entries.csv"`);
      const type = format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json';
      return c.body(await exportList(draw, format), 200, { 'Content-Type': type });
    },
  );

  routes.openapi(
    {
      ...route,
      method: 'post',
      path: '/api/v1/draw/{tx_id}/lookup',
      summary: 'One entry’s chances, any win, and its proof',
      middleware: [limits.perAddress(LOOKUPS), jsonUpTo(8192)],
      request: { params: TxIdParam, query: CallerQuery, body: jsonBody(LookupRequest) },
      responses: {
        200: json('What the record’s settings hide is absent.', LookupBody),
        ...hidden,
        ...erased,
      },
    },
    async (c) => {
      const { draw, sight } = await seeDraw(core, c, c.req.valid('param').tx_id);
      if (!sight.lookup) throw withheld(draw, 'Entries of this draw cannot be looked up.');
      const found = await lookUp(
        db,
        await completion.upToDate(draw),
        sight,
        String(c.req.valid('json').entry),
      );
      return c.json(found, 200, { 'Cache-Control': NO_STORE });
    },
  );
}
