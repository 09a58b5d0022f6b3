import { createRouter, type Router } from '../http/router.ts';
import type { Site } from '../site.ts';
import type { NotificationOptions } from './options.ts';

export async function notificationRoutes(_site: Site, _options: NotificationOptions): Promise<Router> {
  return createRouter();
}
