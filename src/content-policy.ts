import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64, utf8 } from './bytes.ts';

/** A Content-Security-Policy that allows only what `allowed` names. */
export function contentPolicy(allowed: Record<string, readonly string[]>): string {
  const directives = {
    'default-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'none'"],
    ...allowed,
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${[...new Set(sources)].join(' ')}`)
    .join('; ');
}

/** The source that allows one inline script or style. */
export function inline(text: string): string {
  return `'sha256-${toBase64(sha256(utf8(text)))}'`;
}
