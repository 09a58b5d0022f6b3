import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { Method } from './method.ts';

export function rpcRoutes(_site: Site, _drawMethods: readonly Method[]): Router {
  return createRouter();
}
