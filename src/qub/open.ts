import { defaultRelays, drandRelay } from '../beacon/drand-relay.ts';
import { awaitRound, fetchRound } from '../beacon/relays.ts';
import { QubError } from '../errors.ts';
import { type Clock, isoTime, sleepUntil, systemClock } from '../time.ts';
import { prepareOpener } from '../timelock/opener.ts';
import { type InspectOptions, inspect } from './inspect.ts';
import { type OpenedQub, reveal } from './reveal.ts';

export interface OpenOptions extends InspectOptions {
  /** The signature of the qub's round. With it, no relay is asked and no clock is read. */
  signature?: Uint8Array;
  /** drand relays to ask, in order. The default for quicknet is its public relays. */
  relays?: readonly string[];
  /** Wait for the qub's time, and then for a relay, instead of failing. */
  wait?: boolean;
  /** Ends the waiting. */
  signal?: AbortSignal;
  clock?: Clock;
}

export function tooEarly(unlockAt: number): QubError {
  return new QubError('TOO_EARLY', `It is too early: this opens at ${isoTime(unlockAt)}.`, {
    kind: 'too-early',
    details: { unlock_at: unlockAt },
  });
}

/** Checks a qub's stored bytes and opens them. Throws a `QubError` at the first check that fails. */
export async function open(stored: Uint8Array, options: OpenOptions = {}): Promise<OpenedQub> {
  const { clock = systemClock, signal, wait } = options;
  const locked = await inspect(stored, options);
  const { chain, sealed } = locked;
  const unlock = prepareOpener(chain, sealed.drand_round, sealed.tlock_ciphertext);
  if (options.signature) return reveal(locked, unlock(options.signature));

  if (wait) await sleepUntil(clock, sealed.unlock_at * 1000, signal);
  if (clock.now() < sealed.unlock_at * 1000) throw tooEarly(sealed.unlock_at);
  const relays = (options.relays ?? defaultRelays(chain)).map(drandRelay);
  const request = { chain, round: sealed.drand_round, relays, accept: unlock };
  return reveal(locked, await (wait ? awaitRound(request, { clock, signal }) : fetchRound(request)));
}
