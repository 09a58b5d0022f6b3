import type { Router } from '../http/router.ts';
import { Suppressions } from '../mail/suppressions.ts';
import { unsubscribeRoutes } from '../mail/unsubscribe.ts';
import type { Site } from '../site.ts';
import type { NotificationOptions } from './options.ts';

export async function notificationRoutes(site: Site, _options: NotificationOptions): Promise<Router> {
  return unsubscribeRoutes(site, await Suppressions.open(site), async () => {});
}
