import type { ServiceFlags } from './service-flags.ts';

export const arweaveFlags: ServiceFlags = { options: () => [], read: async () => ({}) };
