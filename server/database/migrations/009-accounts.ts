import type { Migration } from './migration.ts';

export const accounts: Migration = async () => {};
