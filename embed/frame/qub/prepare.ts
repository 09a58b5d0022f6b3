import type { LockedQub } from '../../../src/qub/inspect.ts';
import { reveal } from '../../../src/qub/reveal.ts';
import { startOpener } from '../opener/start.ts';
import type { Frame, Preparation } from '../state.ts';
import { loadDocumentViews } from './content.ts';
import { revealedView } from './revealed.ts';

export function prepareQub(frame: Frame, locked: LockedQub, ahead: boolean): Preparation {
  const { chain, sealed } = locked;
  const opener = startOpener(frame, {
    chain,
    round: sealed.drand_round,
    ciphertext: sealed.tlock_ciphertext,
    ahead,
  });
  // Nobody knows yet what is inside, and the server may be gone by the time that anyone does.
  const anyContent =
    ahead &&
    Promise.all([
      loadDocumentViews(),
      import('../../../src/qub/signing.ts'),
      import('./signers.ts'),
      import('./reactions.ts'),
    ]);
  return {
    ready: Promise.all([opener, anyContent]),
    async reveal(signature) {
      const unlock = await opener;
      return revealedView(frame, locked, await reveal(locked, await unlock(signature)));
    },
  };
}
