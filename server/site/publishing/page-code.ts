import { readFileSync } from 'node:fs';
import type { PageCode } from '../../../src/proof/page.ts';
import { builtFile } from '../../core/package-files.ts';

/** The frame that goes into an exported page. */
export function readPageCode(): PageCode {
  const read = (file: string): string => readFileSync(builtFile('web', 'page', file), 'utf8');
  return { script: read('page.js'), style: read('page.css') };
}
