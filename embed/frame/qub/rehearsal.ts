// Code that runs for the first time, and a font that is used for the first time, would take longer than the pairing.
// So a countdown goes through all that follows it once, on a made-up qub, and shows nothing.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { render } from 'lit/html.js';
import { bodyHash } from '../../../src/qub/hashes.ts';
import type { LockedQub } from '../../../src/qub/inspect.ts';
import type { OpenedQub } from '../../../src/qub/reveal.ts';
import type { Frame, Subject } from '../state.ts';
import { cardView } from '../views/card.ts';
import { decryptQub } from './decrypt.ts';
import { revealedView } from './revealed.ts';

const TEXT = '# A\n\nOne **two** *three* `four`.\n\n- five\n\n> six';

export async function rehearse(frame: Frame, locked: LockedQub, subject: Subject): Promise<void> {
  // Long enough for the browser to compile the hashes' inner loops.
  const filler = new Uint8Array(8192);
  const key = sha256.create().update(filler).update(bodyHash(filler)).digest();
  // A false key takes the true one's path as far as the header's MAC, and is refused there.
  await decryptQub(locked, key).catch(() => {});
  const cipher = (): ReturnType<typeof chacha20poly1305> => chacha20poly1305(key, key.subarray(20));
  cipher().decrypt(cipher().encrypt(new Uint8Array(512)));

  const { unlock_at: unlockAt, drand_round: round, drand_chain_id: chainHash } = locked.sealed;
  const qub: OpenedQub = {
    content: { type: 'text', text: TEXT },
    qubId: '',
    createdAt: 0,
    unlockAt,
    round,
    chainHash,
    chainKind: 'other',
    signatures: [],
  };
  const view = await revealedView(frame, locked, qub);
  // It is laid out and gone again within one task, so it is never painted or read aloud.
  const stage = document.body.appendChild(document.createElement('div'));
  render(cardView(frame, { name: 'unlocking', subject, view }), stage);
  stage.getBoundingClientRect();
  stage.remove();
}
