import type { ServiceFlags } from './service-flags.ts';

export const pactFlags: ServiceFlags = { options: () => [], read: async () => ({}) };
