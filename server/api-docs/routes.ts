import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';

export function apiDocsRoutes(_site: Site): Router {
  return createRouter();
}
