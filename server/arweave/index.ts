import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { ArweaveOptions } from './options.ts';

/** Arweave has no routes of its own: it works through the site's extensions. */
export async function arweaveRoutes(site: Site, { arweave }: ArweaveOptions): Promise<Router> {
  if (arweave) (await import('./start.ts')).startArweave(site, arweave);
  return createRouter();
}
