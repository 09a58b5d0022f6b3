import type { ServiceFlags } from './service-flags.ts';

export const notificationFlags: ServiceFlags = { options: () => [], read: async () => ({}) };
