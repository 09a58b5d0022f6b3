import { hasCode, QubError } from '../../src/errors.ts';
import { MAX_KEY_FILE_BYTES, readKeyFile } from '../../src/qub/key-file.ts';
import type { Signer } from '../../src/qub/signing.ts';
import { usageError } from './exit.ts';
import { readInput } from './files.ts';

/** A variable and not a flag, as other users of a machine can see a command's flags. */
export function keyPassphrase(): string | undefined {
  return process.env.QUB_PASSPHRASE;
}

export async function readSigner(path: string): Promise<Signer> {
  try {
    return (await readKeyFile(await readInput(path, MAX_KEY_FILE_BYTES), keyPassphrase())).signer;
  } catch (error) {
    if (!(error instanceof QubError) || error.code === 'USAGE') throw error;
    const fix = hasCode(error, 'PASSPHRASE_REQUIRED') ? ' Put it in QUB_PASSPHRASE.' : '';
    throw usageError(`Cannot sign with ${path}. ${error.message}${fix}`, error);
  }
}
