import type { Migration } from './migration.ts';

export const notifications: Migration = async () => {};
