// Runs on worker threads.
import type { Chain } from '../../src/beacon/chain.ts';
import { badCiphertext, parseAge } from '../../src/timelock/age-header.ts';
import { prepareOpener } from '../../src/timelock/opener.ts';

const BEGIN = 'BEGINAGEENCRYPTEDFILE';
const END = 'ENDAGEENCRYPTEDFILE';

/** What mail, chat and editors add: blanks, invisible marks, quoting, and line ends escaped once too often. */
const NOISE = /\\[nr]|[\s\p{Cf}>]/gu;
/** Word processors turn the hyphens around the labels into dashes. */
const DASHES = /\p{Pd}+/u;

/** The age file in `text`: armored, with any words around it, or as bare base64. */
function unarmor(text: string): Uint8Array {
  const parts = text.replace(NOISE, '').split(DASHES);
  const begin = parts.indexOf(BEGIN);
  if (begin !== parts.lastIndexOf(BEGIN)) badCiphertext('the text holds more than one file');
  if (begin >= 0 && parts[begin + 2] !== END) badCiphertext('its armor is cut short');
  const base64 = begin < 0 ? parts.join('-') : (parts[begin + 1] ?? '');
  if (!/^[A-Za-z\d+/]+={0,2}$/.test(base64)) badCiphertext('it is neither age armor nor base64');
  return new Uint8Array(Buffer.from(base64, 'base64'));
}

/** The file, and the round and chain that it says it is locked to. */
export function readPasted(text: string): { file: Uint8Array; round: number; chainHash: string } {
  const file = unarmor(text);
  const [, round = '', chainHash = ''] =
    parseAge(file).stanzas.find(({ args }) => args[0] === 'tlock')?.args ?? [];
  if (!/^[1-9]\d{0,14}$/.test(round)) badCiphertext('it is not locked to a drand round');
  return { file, round: Number(round), chainHash };
}

export function decrypt(chain: Chain, round: number, file: Uint8Array, signature: Uint8Array): Uint8Array {
  return prepareOpener(chain, round, file)(signature);
}
