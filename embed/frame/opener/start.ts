import { QubError } from '../../../src/errors.ts';
import type { Frame } from '../state.ts';
import { connection } from './connection.ts';
import type { Job } from './thread.ts';

/** Resolves with the plaintext. Rejects with `BAD_BEACON` for a false signature, and can then be tried again. */
export type Unlock = (signature: Uint8Array) => Promise<Uint8Array>;

/** Has the opener do all the work that needs no signature. */
export async function startOpener({ signal }: Frame, job: Job): Promise<Unlock> {
  const { call, close } = await connection;
  signal.addEventListener('abort', () => close?.());
  async function ask(message: Job | Uint8Array): Promise<Uint8Array> {
    const reply = await call(message);
    if ('code' in reply) throw new QubError(reply.code, reply.message);
    return reply.plaintext;
  }
  await ask(job);
  return ask;
}
