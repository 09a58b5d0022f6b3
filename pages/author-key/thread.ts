// The worker: the only place in a browser where a key is made, decrypted or used.
import { messageOf, QubError } from '../../src/errors.ts';
import { generateKey, protectKey, readKeyFile } from '../../src/qub/key-file.ts';
import type { Signer } from '../../src/qub/signing.ts';

export interface KeySource {
  file: Uint8Array;
  passphrase: string;
}

export type Job =
  /** Answers with the text of an encrypted key file: of `source`, or else of a new key. */
  | { name: 'protect'; source?: KeySource; passphrase: string; logCost?: number }
  /** Answers with the public key. */
  | { name: 'unlock'; source: KeySource }
  | { name: 'sign'; message: Uint8Array };

export type Result = { bytes: Uint8Array; fingerprint: string };
export type Reply = Result | { code: Uppercase<string>; message: string };

let unlocked: { signer: Signer; fingerprint: string } | undefined;

async function run(job: Job): Promise<Result> {
  if (job.name === 'sign') {
    if (!unlocked) throw new QubError('KEY_LOCKED', 'The key is not unlocked.');
    return { bytes: await unlocked.signer.sign(job.message), fingerprint: unlocked.fingerprint };
  }
  const key = job.source ? await readKeyFile(job.source.file, job.source.passphrase) : generateKey();
  if (job.name === 'unlock') {
    unlocked = key;
    return { bytes: key.signer.publicKey, fingerprint: key.fingerprint };
  }
  const file = await protectKey(key, job.passphrase, job.logCost);
  return { bytes: new TextEncoder().encode(file), fingerprint: key.fingerprint };
}

function failure(error: unknown): Reply {
  return { code: error instanceof QubError ? error.code : 'KEY_FAILED', message: messageOf(error) };
}

addEventListener('message', async ({ data }: MessageEvent<Job>) =>
  postMessage(await run(data).catch(failure)),
);
