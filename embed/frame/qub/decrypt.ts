import type { LockedQub } from '../../../src/qub/inspect.ts';
import { type OpenedQub, reveal } from '../../../src/qub/reveal.ts';
import { parseAge } from '../../../src/timelock/age-header.ts';
import { decryptAge } from '../../../src/timelock/age-payload.ts';

/** Runs every check that comes after the timelock. Throws `BAD_CIPHERTEXT` for a false key. */
export async function decryptQub(locked: LockedQub, fileKey: Uint8Array): Promise<OpenedQub> {
  return reveal(locked, decryptAge(parseAge(locked.sealed.tlock_ciphertext), fileKey));
}
