import { html } from 'hono/html';
import type { Core } from '../core.ts';
import { createRouter, failures, media, NOT_MODIFIED, type Router, TxIdParam } from '../http/router.ts';
import type { SendPage } from './page.ts';
import { summarize, utcTime } from './summary.ts';

/** The page that a shared link leads to. */
export function viewerRoutes(core: Core, sendPage: SendPage): Router {
  const routes = createRouter();

  routes.openapi(
    {
      method: 'get',
      path: '/c/{tx_id}',
      tags: ['Publishing'],
      summary: 'The viewer page',
      middleware: core.limits.reads,
      request: { params: TxIdParam },
      responses: {
        200: media('The page.', 'text/html'),
        404: media('A page that says so.', 'text/html'),
        ...NOT_MODIFIED,
        ...failures({ 400: 'The tx_id is not valid.' }),
      },
    },
    async (c) => {
      const item = await core.items.find(c.req.valid('param').tx_id);
      if (!item) {
        const body = html`<h1>Nothing is sealed here</h1><p>Check that the whole link was copied.</p>`;
        return sendPage(c, { name: 'viewer', title: 'Not found · qub', body, status: 404 });
      }
      const { label, title = label, time, due } = summarize(core, item);
      const body = html`<h1 class="unseen">${title}</h1>
<qub-embed loading="eager"><p>${title}${time && `: ${due ? 'opened' : 'opens'} ${utcTime(time)}`}</p></qub-embed>`;
      return sendPage(c, {
        name: 'viewer',
        title: `${title} · qub`,
        body,
        cacheControl: 'public, max-age=60',
      });
    },
  );

  return routes;
}
