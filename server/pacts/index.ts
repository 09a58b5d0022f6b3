import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { PactOptions } from './options.ts';

export async function pactRoutes(_site: Site, _options: PactOptions): Promise<Router> {
  return createRouter();
}
