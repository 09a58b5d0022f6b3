import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TestContext } from 'vitest';

const { QUB_VECTORS } = process.env;
const FOLDER = resolve(QUB_VECTORS || '../shared/vectors');

/** Public test data, which is not part of this project. Skips the test only if no folder is named or found. */
export function publicBytes({ skip }: TestContext, name: string) {
  skip(!QUB_VECTORS && !existsSync(FOLDER), `the public test vectors are not at ${FOLDER} (set QUB_VECTORS)`);
  return readFileSync(resolve(FOLDER, name));
}

export const publicText = (context: TestContext, name: string) => String(publicBytes(context, name));

export const vectors = (context: TestContext, name: string) => JSON.parse(publicText(context, name));
