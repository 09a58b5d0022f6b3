import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TestContext } from 'vitest';

const FOLDER = resolve(process.env.QUB_VECTORS ?? '../shared/vectors');

/** Public test vectors, which are not part of this project. Skips the test where they are absent. */
export function vectors({ skip }: TestContext, name: string) {
  skip(!existsSync(FOLDER), `the public test vectors are not at ${FOLDER} (set QUB_VECTORS)`);
  return JSON.parse(readFileSync(resolve(FOLDER, name), 'utf8'));
}
