import type { LockedQub } from '../../../src/qub/inspect.ts';
import { reveal } from '../../../src/qub/reveal.ts';
import { parseAge } from '../../../src/timelock/age-header.ts';
import { decryptAge } from '../../../src/timelock/age-payload.ts';
import { lockedKey } from '../../../src/timelock/stanza.ts';
import { startOpener, type Unlock } from '../opener/start.ts';
import type { Frame, Preparation, Subject, View } from '../state.ts';
import { loadDocumentViews } from './content.ts';
import { rehearse } from './rehearsal.ts';
import { revealedView } from './revealed.ts';

export function startTimelock(frame: Frame, { chain, sealed }: LockedQub, ahead: boolean): Promise<Unlock> {
  const round = sealed.drand_round;
  const key = lockedKey(parseAge(sealed.tlock_ciphertext).stanzas, chain, round);
  return startOpener(frame, { chain, round, key, ahead });
}

/** Runs every check that comes after the timelock. Throws `BAD_CIPHERTEXT` for a false key. */
export async function openWith(frame: Frame, locked: LockedQub, fileKey: Uint8Array): Promise<View> {
  const plaintext = decryptAge(parseAge(locked.sealed.tlock_ciphertext), fileKey);
  return revealedView(frame, locked, await reveal(locked, plaintext));
}

export function prepareQub(frame: Frame, locked: LockedQub, subject: Subject, ahead: boolean): Preparation {
  const timelock = startTimelock(frame, locked, ahead);
  // Nobody knows yet what is inside, and the server may be gone by the time that anyone does.
  const anyContent =
    ahead &&
    Promise.all([
      loadDocumentViews(),
      import('../../../src/qub/signing.ts'),
      import('./signers.ts'),
      rehearse(frame, locked, subject),
    ]);
  return {
    ready: Promise.all([timelock, anyContent]),
    reveal: async (signature) => openWith(frame, locked, await (await timelock)(signature)),
  };
}
