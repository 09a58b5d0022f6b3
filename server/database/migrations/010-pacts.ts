import type { Migration } from './migration.ts';

export const pacts: Migration = async () => {};
