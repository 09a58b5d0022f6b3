// cbor-x ships its no-eval decoder only as UMD, which no bundler can shake. Over a third of it handles tags,
// which `assertCanonical` refuses before the decoder sees a byte. Browser builds leave that part out.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

const ENTRY = 'cbor-x/decode-no-eval';

/** The stretches that are kept, each from its first text up to its second. */
const KEPT = [
  ['let decoder;', 'case 6: // extension'],
  ['case 7: // fixed value', 'class Tag {'],
  ['function saveState(', 'const registeredExtensions'],
] as const;

export function slimDecoderSource(): string {
  const umd = readFileSync(createRequire(import.meta.url).resolve(ENTRY), 'utf8');
  const parts = KEPT.map(([from, to]) => {
    const [start, end] = [umd.indexOf(from), umd.indexOf(to)];
    if (start < 0 || end < start)
      throw new Error(`${ENTRY} has changed around "${from}". Update slim-cbor.ts.`);
    return umd.slice(start, end);
  });
  return `const exports = {};${parts.join('')}export { Decoder };`;
}

export const slimCbor: Plugin = {
  name: 'slim-cbor',
  enforce: 'pre',
  resolveId: (id) => (id === ENTRY ? `\0${ENTRY}` : null),
  load: (id) => (id === `\0${ENTRY}` ? slimDecoderSource() : null),
};
