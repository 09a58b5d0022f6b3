import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';

export function followUpRoutes(_site: Site): Router {
  return createRouter();
}
