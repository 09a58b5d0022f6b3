import { core } from './001-core.ts';
import type { Migration } from './migration.ts';

/** A migration's number is its place here. Released ones are never changed, removed or reordered. */
export const MIGRATIONS: readonly Migration[] = [core];
