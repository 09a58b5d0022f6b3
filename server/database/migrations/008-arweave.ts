import type { Migration } from './migration.ts';

export const arweave: Migration = async () => {};
