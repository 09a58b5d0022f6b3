import { stamps as english } from '../../../src/locales/en/stamps.ts';
import type { Dating } from '../../../src/timestamp/stamp.ts';
import { formatTime, translator } from '../i18n.ts';
import { inThread } from '../opener/start.ts';
import type { Check, Frame, StampState, Subject } from '../state.ts';

const t = translator(english);

function describe(dating: Exclude<Dating, { kind: 'missing' }>, subject: Subject, draw: boolean): Check {
  if (dating.kind === 'false') return ['failed', t('stamp.false')];
  const { kind, authority = '?' } = dating;
  // "By 14:02" must be true of 14:01:40, so the time is rounded up: to the second, if its round is as close.
  const minute = Math.ceil(dating.time / 60) * 60;
  const time = minute + 60 <= subject.time ? formatTime(minute) : formatTime(dating.time, true);
  if (kind === 'early') return ['passed', t(draw ? 'stamp.committed' : 'stamp.sealed', { time, authority })];
  return ['unchecked', t(`stamp.${kind}`, { time, authority })];
}

/** Has the opener's thread, which holds the curve code already, check the stamps of the bytes that hash to `txId`. */
export async function datingOf(frame: Frame, subject: Subject, txId: string): Promise<StampState> {
  const { chain, round } = subject;
  const dating = await inThread(frame, 'date', await frame.stamps(txId), { txId, chain, round });
  if (dating.kind === 'missing') return 'retry';
  return () => describe(dating, subject, frame.config.kind === 'draw');
}
