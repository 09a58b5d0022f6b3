import type { ServiceFlags } from './service-flags.ts';

export const billingFlags: ServiceFlags = { options: () => [], read: async () => ({}) };
