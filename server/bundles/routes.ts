import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';

export function bundleRoutes(_site: Site): Router {
  return createRouter();
}
