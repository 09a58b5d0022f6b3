import { setting } from '../support/options.ts';
import type { ServiceFlags } from './service-flags.ts';

export const notificationFlags: ServiceFlags = {
  options: () => [
    setting('--smtp <url>', 'send mail through this server, such as smtps://user:password@mail.example'),
    setting('--mail-from <address>', 'the sender of mail (default: no-reply@ the host of --origin)'),
    setting('--allow-private-webhooks', 'let webhooks reach private, loopback and link-local addresses'),
  ],
  read: async ({ smtp, mailFrom, allowPrivateWebhooks }) => ({ smtp, mailFrom, allowPrivateWebhooks }),
};
