import { Hono } from 'hono';
import { beaconRoutes } from './beacon/routes.ts';
import { createCore } from './core.ts';
import { errorResponse, noSuchRoute } from './http/errors.ts';
import { commonHeaders } from './http/headers.ts';
import { createRouter } from './http/router.ts';
import { itemRoutes } from './items/routes.ts';
import type { AppOptions } from './options.ts';
import { loadAssets } from './publishing/assets.ts';
import { pageSender } from './publishing/page.ts';
import { publishingRoutes } from './publishing/routes.ts';
import { viewerRoutes } from './publishing/viewer.ts';
import { QubReader } from './qubs/read.ts';
import { qubRoutes } from './qubs/routes.ts';
import { serveOpenApi } from './status/openapi.ts';
import { statusRoutes } from './status/routes.ts';

/** A Hono app: serve its `fetch`, or mount it in another with `route`. */
export interface QubApp extends Hono {
  /** Finishes the requests under way, then frees the database and the worker threads. */
  close(): Promise<void>;
}

/** Opens and migrates the database, and returns the whole server as one Hono app. */
export async function createApp(options: AppOptions): Promise<QubApp> {
  const assets = await loadAssets();
  const core = await createCore(options);
  const sendPage = pageSender(core, assets.pages);
  const qubs = new QubReader(core);

  const routes = createRouter();
  routes.route('/', statusRoutes(core));
  routes.route('/', beaconRoutes(core));
  routes.route('/', itemRoutes(core));
  routes.route('/', qubRoutes(core, qubs));
  routes.route('/', publishingRoutes(core, assets, sendPage));
  routes.route('/', viewerRoutes(core, sendPage));
  serveOpenApi(core, routes);

  const app = new Hono();
  app.use(commonHeaders, core.lifecycle.track);
  app.route('/', routes);
  app.notFound((c) => errorResponse(c, noSuchRoute(), core.log));
  app.onError((error, c) => errorResponse(c, error, core.log));
  return Object.assign(app, { close: () => core.lifecycle.close() });
}
