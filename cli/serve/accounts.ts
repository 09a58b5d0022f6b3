import type { ServiceFlags } from './service-flags.ts';

export const accountFlags: ServiceFlags = { options: () => [], read: async () => ({}) };
