// The curve arithmetic of a reveal. This module runs in a worker, or on the main thread where none can start.
import type { Chain } from '../../../src/beacon/chain.ts';
import { prepareVerifier, roundPoint } from '../../../src/beacon/signature.ts';
import { messageOf, QubError } from '../../../src/errors.ts';
import { type Opener, prepareOpener, warmUp } from '../../../src/timelock/opener.ts';

export interface Job {
  chain: Chain;
  round: number;
  /** Absent for a draw, which needs only the signature checked. */
  ciphertext?: Uint8Array;
  /** There is time to spare before the signature comes. */
  ahead: boolean;
}

export type Reply = { plaintext: Uint8Array } | { code: Uppercase<string>; message: string };

const NOTHING = new Uint8Array();

/** A false signature takes the true one's path, so the browser has compiled that by the time it matters. */
function rehearse(open: Opener, round: number): void {
  try {
    open(roundPoint(round).toBytes(true));
  } catch {
    // It is always refused.
  }
}

function prepare({ chain, round, ciphertext, ahead }: Job): Opener {
  if (ciphertext) {
    if (ahead) warmUp();
    const open = prepareOpener(chain, round, ciphertext);
    if (ahead) rehearse(open, round);
    return open;
  }
  const verify = prepareVerifier(chain, round);
  return (signature) => {
    verify(signature);
    return NOTHING;
  };
}

/** Answers one job, and then any number of signatures to try on it. */
export function createHandler(): (message: Job | Uint8Array) => Reply {
  let open: Opener | undefined;
  return (message) => {
    try {
      if (!(message instanceof Uint8Array)) {
        open = prepare(message);
        return { plaintext: NOTHING };
      }
      if (!open) throw new Error('A signature came before its job.');
      return { plaintext: open(message) };
    } catch (error) {
      return { code: error instanceof QubError ? error.code : 'INTERNAL', message: messageOf(error) };
    }
  };
}
