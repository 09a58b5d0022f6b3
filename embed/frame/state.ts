import type { TemplateResult } from 'lit/html.js';
import type { Chain } from '../../src/beacon/chain.ts';
import type { Meta } from '../../src/client/api.ts';
import type { FrameConfig } from '../../src/client/page-config.ts';
import type { Clock } from '../../src/time.ts';

/** `unchecked` is for whatever a browser cannot prove, and the reader must take on trust. */
export type Check = [result: 'passed' | 'failed' | 'unchecked', text: string];

/** What every part of the frame is given. */
export interface Frame {
  config: FrameConfig;
  /** The server's time. */
  clock: Clock;
  /** A private qub's key, from the fragment. */
  key: string | undefined;
  /** The reader's own link: a hash of the bytes, a short code, or an Arweave id. */
  link: 'hash' | 'short' | 'arweave';
  /** Replaced as it is polled. */
  meta: Meta;
  /** How far the check of its timestamp has got. Not `busy` and with no `check`, it could not be run. */
  stamp?: { busy?: boolean; check?(): Check };
  /** When this browser first saw the item, if that was before its round. */
  seen?: number;
  /** Aborts when the frame has nothing more to wait for. */
  signal: AbortSignal;
  /** Draws the current state again. */
  redraw(): void;
}

/** Called on every redraw, so that it follows the language. */
export type View = () => TemplateResult;

/** Uses a round's signature, and gives what to show. Throws `BAD_BEACON` if the signature is false. */
export type Reveal = (signature: Uint8Array) => Promise<View>;

export interface Preparation {
  /** Settles when all that the reveal needs has loaded. */
  ready: Promise<unknown>;
  reveal: Reveal;
}

/** Something that waits for a round: a qub or a draw. */
export interface Subject {
  /** The hash of its bytes, as worked out here. Absent for a draw that hides its commitment. */
  id?: string;
  /** Such as "Sealed prediction". */
  label(revealed: boolean): string;
  title: string | undefined;
  /** Unix seconds. */
  time: number;
  /** Says when, in place of "Opens…" and "Opened…". */
  when?(revealed: boolean): string;
  chain: Chain;
  round: number;
  /** Shown under the countdown. */
  extras?: View;
  /** Starts loading the reveal's code. With time `ahead`, that is all that it could need; otherwise the least. */
  prepare(ahead: boolean): Promise<Preparation>;
}

export type State =
  | { name: 'loading' }
  | { name: 'countdown'; subject: Subject }
  | { name: 'unlocking'; subject: Subject; stalled: boolean }
  /** `live`: the reader saw it happen. */
  | { name: 'revealed'; subject: Subject; view: View; live: boolean }
  | { name: 'private' | 'denylisted' | 'unsupported' | 'error'; code: string };
