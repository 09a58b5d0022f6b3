import type { Chain } from '../beacon/chain.ts';
import { QubError } from '../errors.ts';
import { badCiphertext, type Stanza } from './age-header.ts';

/** A file key encrypted to a round: the U, V and W of Boneh–Franklin identity-based encryption. */
export interface LockedKey {
  u: Uint8Array;
  v: Uint8Array;
  w: Uint8Array;
}

/** The file key, from the one `tlock` stanza, which must name exactly this chain and round. */
export function lockedKey(stanzas: readonly Stanza[], chain: Chain, round: number): LockedKey {
  // A second tlock stanza could name an earlier round, and open the file before the time that it shows.
  const [stanza, another] = stanzas.filter(({ args }) => args[0] === 'tlock');
  if (!stanza || another) return badCiphertext('it needs exactly one tlock stanza');
  const { args, body } = stanza;
  if (args.join(' ') !== `tlock ${round} ${chain.hash}`) {
    throw new QubError(
      'ROUND_MISMATCH',
      'The ciphertext is locked to another round or chain than it claims.',
    );
  }
  if (body.length !== 128) badCiphertext('its tlock stanza has the wrong length');
  return { u: body.subarray(0, 96), v: body.subarray(96, 112), w: body.subarray(112) };
}
