import tlock from 'tlock-js';
import type { Chain } from '../beacon/chain.ts';
import { QubError } from '../errors.ts';

/** Encrypts `plaintext` to `round` with tlock-js, as a binary age file. Needs no network. */
export async function lock(chain: Chain, round: number, plaintext: Uint8Array): Promise<Uint8Array> {
  // tlock-js would write a file that no age reader opens.
  if (plaintext.length === 0) throw new QubError('EMPTY_BODY', 'There is nothing to lock.');
  const pinned = new tlock.HttpChainClient({ baseUrl: '', info: async () => chain });
  const armored = await tlock.timelockEncrypt(round, tlock.Buffer.from(plaintext), pinned);
  return new Uint8Array(tlock.Buffer.from(armored.replace(/-----[A-Z ]+-----/g, ''), 'base64'));
}
