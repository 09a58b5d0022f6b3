import type { LockedQub } from '../../../src/qub/inspect.ts';
import { parseAge } from '../../../src/timelock/age-header.ts';
import { lockedKey } from '../../../src/timelock/stanza.ts';
import { startOpener, type Unlock } from '../opener/start.ts';
import type { Frame, Preparation, Subject } from '../state.ts';
import { loadDocumentViews } from './content.ts';
import { decryptQub } from './decrypt.ts';
import { rehearse } from './rehearsal.ts';
import { revealedView } from './revealed.ts';

export function startTimelock(frame: Frame, { chain, sealed }: LockedQub, ahead: boolean): Promise<Unlock> {
  const round = sealed.drand_round;
  const key = lockedKey(parseAge(sealed.tlock_ciphertext).stanzas, chain, round);
  return startOpener(frame, { chain, round, key, ahead });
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
    async reveal(signature) {
      const fileKey = await (await timelock)(signature);
      return revealedView(frame, locked, await decryptQub(locked, fileKey));
    },
  };
}
