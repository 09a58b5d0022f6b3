// The curve arithmetic of a reveal. This module runs in a worker, or on the main thread where none can start.
import type { Chain } from '../../../src/beacon/chain.ts';
import { prepareVerifier, roundPoint } from '../../../src/beacon/signature.ts';
import { messageOf, QubError } from '../../../src/errors.ts';
import { type Opener, prepareKey, warmUp } from '../../../src/timelock/opener.ts';
import type { LockedKey } from '../../../src/timelock/stanza.ts';
import type { dateBy } from '../../../src/timestamp/stamp.ts';

export interface Job {
  chain: Chain;
  round: number;
  /** Absent for a draw, which needs only the signature checked. */
  key?: LockedKey;
  /** There is time to spare before the signature comes. */
  ahead: boolean;
}

const NOTHING = new Uint8Array();

/** A false signature takes the true one's path, so the browser has compiled that by the time it matters. */
function rehearse(open: Opener, round: number): void {
  try {
    open(roundPoint(round).toBytes(true));
  } catch {
    // It is always refused.
  }
}

function openerFor({ chain, round, key, ahead }: Job): Opener {
  if (key) {
    if (ahead) warmUp();
    const open = prepareKey(chain, round, key);
    if (ahead) rehearse(open, round);
    return open;
  }
  const verify = prepareVerifier(chain, round);
  return (signature) => {
    verify(signature);
    return NOTHING;
  };
}

let opener: Opener;

const TASKS = {
  prepare(job: Job): void {
    opener = openerFor(job);
  },
  /** After `prepare`, for any number of signatures. */
  open: (signature: Uint8Array): Uint8Array => opener(signature),
  date: async (...args: Parameters<typeof dateBy>): Promise<ReturnType<typeof dateBy>> =>
    (await import('../../../src/timestamp/stamp.ts')).dateBy(...args),
};

export type Tasks = typeof TASKS;
export type Call = [name: keyof Tasks, ...args: unknown[]];
export type Reply<T> = { value: T } | { code: Uppercase<string>; message: string };

/** An error loses its code on the way between threads, so it travels as a value. */
export async function handle<T>([name, ...args]: Call): Promise<Reply<T>> {
  try {
    return { value: await Reflect.apply(TASKS[name], undefined, args) };
  } catch (error) {
    return { code: error instanceof QubError ? error.code : 'INTERNAL', message: messageOf(error) };
  }
}

/** In a worker: answers calls, each on the port that came with it, and says that it is ready. */
export function serve(): void {
  self.onmessage = async ({ data, ports }) => ports[0]?.postMessage(await handle(data));
  postMessage('ready');
}
