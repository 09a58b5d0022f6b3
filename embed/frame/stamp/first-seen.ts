// Having seen the bytes before their round is the one proof of age that rests on nobody else.
import { roundTime } from '../../../src/beacon/chain.ts';
import type { Subject } from '../state.ts';
import { withStorage } from '../storage.ts';

/** The Unix second at which this browser first held these bytes, if that was `live`: before their round. */
export function firstSeen({ id, chain, round }: Subject, live: boolean): number | undefined {
  const name = `qub-seen:${id}`;
  const due = roundTime(chain, round);
  // By this device's clock, as the server's is only its word.
  const now = Math.floor(Date.now() / 1000);
  return withStorage((storage) => {
    if (id && live && now < due && !storage.getItem(name)) storage.setItem(name, `${now}`);
    const seen = Number(storage.getItem(name));
    return seen > 0 && seen < due ? seen : undefined;
  });
}
