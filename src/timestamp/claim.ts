import type { Check } from '../checklist.ts';
import { isoTime } from '../time.ts';
import type { Dating } from './stamp.ts';

/** The claim `sealed_at` or `committed_at`, but for its name. `dating` is absent if the stamps could not be fetched, and `missing` is what to say if there is no stamp. */
export function datingCheck(
  dating: Dating | undefined,
  verb: 'Sealed' | 'Committed',
  missing: string,
): Omit<Check, 'claim'> {
  if (!dating) return { result: 'unchecked', detail: 'The server did not give its timestamps. Try again.' };
  if (dating.kind === 'missing') return { result: 'unchecked', detail: `It has no timestamp. ${missing}` };
  if (dating.kind === 'false') return { result: 'failed', detail: dating.reason, code: 'BAD_TIMESTAMP' };
  const { kind, time, authority } = dating;
  if (kind === 'early')
    return {
      result: 'passed',
      detail: `${verb} by ${isoTime(time)}, timestamped by ${authority}.`,
      time,
      authority,
    };
  const detail =
    kind === 'late'
      ? `Its timestamp, of ${isoTime(time)}, is too late to show that it came before its round.`
      : `Its timestamp says ${isoTime(time)}, under a key that only the server or the file vouches for${authority ? `, named “${authority}”` : ''}. To trust that key, pin its certificate.`;
  return { result: 'unchecked', detail };
}
