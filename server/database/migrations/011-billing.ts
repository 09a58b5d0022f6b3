import type { Migration } from './migration.ts';

export const billing: Migration = async () => {};
