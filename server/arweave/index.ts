import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { ArweaveOptions } from './options.ts';

export async function arweaveRoutes(_site: Site, _options: ArweaveOptions): Promise<Router> {
  return createRouter();
}
