import type { TestContext } from 'vitest';
import { POSTGRES } from './storage.ts';

export function needsPostgres({ skip }: TestContext) {
  skip(!POSTGRES, 'needs PostgreSQL: run `npm run test:postgres`');
}
