import { z } from '@hono/zod-openapi';
import { QubError } from '../../src/errors.ts';
import { type Link, parseLink } from '../../src/parse-link.ts';
import { CARD_HEIGHT, CARD_WIDTH, cardFor, cardUrl } from '../cards/card.ts';
import { cachedJson } from '../http/cached.ts';
import { NO_STORE } from '../http/headers.ts';
import { createRouter, failures, json, NOT_MODIFIED, type Router } from '../http/router.ts';
import { type Item, sourceQuery } from '../items/items.ts';
import { summarize } from '../publishing/summary.ts';
import type { Site } from '../site.ts';
import { embedMarkup } from './markup.ts';

const WIDTH = 640;
/** A countdown's usual height. The frame tells its real one to consumers that listen. */
const HEIGHT = 264;
const CACHE_SECONDS = 300;
const KEY = /^[\w-]{43}$/;
const LOOK = ['lang', 'theme', 'accent'];

const Limit = z.coerce.number().nonnegative().optional().describe('In pixels. Empty or 0 sets no limit.');

const Query = z.object({
  url: z.string().describe('A viewer, short or embed link of this server, with #K if private.'),
  format: z.string().optional().describe('Only json.'),
  maxwidth: Limit,
  maxheight: Limit,
});

const OEmbed = z
  .object({
    version: z.literal('1.0'),
    type: z.literal('rich'),
    provider_name: z.string(),
    provider_url: z.string(),
    title: z.string(),
    html: z.string(),
    width: z.int(),
    height: z.int(),
    cache_age: z.int().optional(),
    thumbnail_url: z.string().optional(),
    thumbnail_width: z.int().optional(),
    thumbnail_height: z.int().optional(),
  })
  .openapi('OEmbed');

/** People type http:// for an https:// server, and its redirect hides the difference from them. */
function ownLink(origin: string, url: string): Link {
  const link = parseLink(url);
  if (link?.server.replace(/^https?/, '') === origin.replace(/^https?/, '')) return link;
  // The message leaves the link out, as it may hold a key.
  throw new QubError('NOT_FOUND', `The url is not a link to a qub or a draw on ${origin}.`, {
    kind: 'missing',
  });
}

/** The item's source, and the part of a link's query that sets the look. Tracking parameters are left behind. */
function frameQuery(item: Item, url: string): string {
  const look = [...new URL(url).searchParams].filter(([name]) => LOOK.includes(name));
  const query = new URLSearchParams([...new URLSearchParams(sourceQuery(item)), ...look]);
  return query.size > 0 ? `?${query}` : '';
}

/** Consumers keep a response for good, so this is true both before and after the reveal. */
function lastingName({ kind, intent }: Item): string {
  if (kind === 'private') return 'Private qub';
  return kind === 'draw' ? 'Prize draw' : `Time-locked ${intent ?? 'message'}`;
}

function within(size: number, limit: number | undefined): number {
  return limit ? Math.min(size, Math.ceil(limit)) : size;
}

/** oEmbed 1.0, as at https://oembed.com. */
export function oembedRoutes(site: Site): Router {
  const { origin, items, limits } = site;
  const routes = createRouter();

  routes.openapi(
    {
      method: 'get',
      path: '/oembed',
      tags: ['Publishing'],
      summary: 'The oEmbed response for a link',
      middleware: limits.reads,
      request: { query: Query },
      responses: {
        200: json('A blockquote and an iframe.', OEmbed),
        ...NOT_MODIFIED,
        ...failures({
          400: 'The url is missing, or a size is not a number.',
          404: 'The url names nothing on this server.',
          429: 'Too many reads.',
          501: 'A format other than json.',
        }),
      },
    },
    async (c) => {
      const { url, format, maxwidth, maxheight } = c.req.valid('query');
      if (format && format.toLowerCase() !== 'json') {
        const refusal = { error: 'Only format=json is supported.', code: 'UNSUPPORTED_FORMAT' };
        return c.json(refusal, 501, { 'Cache-Control': NO_STORE });
      }
      const { id, key } = ownLink(origin, url);
      const item = await items.get(id);
      const fragment = item.kind === 'private' && key && KEY.test(key) ? `#${key}` : '';
      const { title = lastingName(item), warning } = summarize(site, item);
      const size = { width: within(WIDTH, maxwidth), height: within(HEIGHT, maxheight) };
      const link = `${origin}/c/${item.tx_id}${sourceQuery(item)}${fragment}`;
      const frame = `${origin}/embed/${item.tx_id}${frameQuery(item, url)}${fragment}`;
      // The limits bind the thumbnail too, and a card has one size.
      const cardFits =
        within(CARD_WIDTH, maxwidth) === CARD_WIDTH && within(CARD_HEIGHT, maxheight) === CARD_HEIGHT;

      const response: z.infer<typeof OEmbed> = {
        version: '1.0',
        type: 'rich',
        provider_name: 'qub',
        provider_url: `${origin}/`,
        title,
        html: await embedMarkup({ link, frame, title, warning, ...size }),
        ...size,
        ...(cardFits && {
          thumbnail_url: cardUrl(site, item, await cardFor(site, item)),
          thumbnail_width: CARD_WIDTH,
          thumbnail_height: CARD_HEIGHT,
        }),
      };
      // A cache would keep the request's address, and with it whatever may be a key.
      if (key) return c.json(response, 200, { 'Cache-Control': NO_STORE });
      return cachedJson(c, `public, max-age=${CACHE_SECONDS}`, { ...response, cache_age: CACHE_SECONDS });
    },
  );

  return routes;
}
