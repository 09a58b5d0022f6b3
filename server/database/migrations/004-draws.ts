import type { Migration } from './migration.ts';

export const draws: Migration = async () => {};
