// The first of an open qub's two scripts. It checks and decrypts while the second, which shows the text, is still arriving.
import { fromHex } from '../../src/bytes.ts';
import { keyInFragment } from '../../src/parse-link.ts';
import { decryptQub } from './qub/decrypt.ts';
import { inspectQub } from './qub/inspect.ts';
import { readShell } from './served/shell.ts';

export const shell = readShell();

export const opening = inspectQub({ ...shell, key: keyInFragment(location.hash) }).then(async (locked) => ({
  locked,
  qub: await decryptQub(locked, fromHex(shell.config.fileKey ?? '')),
}));
// The second script shows any failure.
opening.catch(() => {});
