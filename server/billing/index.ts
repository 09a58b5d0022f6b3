import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { BillingOptions } from './options.ts';

export async function billingRoutes(_site: Site, _options: BillingOptions): Promise<Router> {
  return createRouter();
}
