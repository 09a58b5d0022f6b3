import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { AccountOptions } from './options.ts';

export async function accountRoutes(_site: Site, _options: AccountOptions): Promise<Router> {
  return createRouter();
}
