import { QubError } from './errors.ts';

const LOCAL_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d))?$/;
const DAY_MS = 86_400_000;

export function localZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** A moment as the clocks of this device's zone show it, such as `2027-03-01T18:00:00`. */
export function wallTime(ms: number): string {
  return new Date(ms - new Date(ms).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/**
 * The Unix second at which this device's zone shows `text`, such as `2027-03-01 18:00`.
 * Throws `BAD_TIME` if it never does, and `AMBIGUOUS_TIME` if it does so twice.
 */
export function fromWallTime(text: string): number {
  const [, year, month, day, hour, minute, second = '00'] = LOCAL_TIME.exec(text) ?? [];
  const wall = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const asUtc = Date.parse(`${wall}Z`);
  if (!new Date(asUtc).toJSON()?.startsWith(wall)) {
    throw new QubError('BAD_TIME', `"${text}" is not a date and time on the calendar.`);
  }
  // The zone's offsets on the days before and after are the only ones that can apply.
  const candidates = [-DAY_MS, DAY_MS].map(
    (shift) => asUtc + new Date(asUtc + shift).getTimezoneOffset() * 60_000,
  );
  const [moment, other] = [...new Set(candidates)].filter((ms) => wallTime(ms) === wall);
  const shown = `${wall.replace('T', ' ')} in ${localZone()}`;
  if (moment === undefined) throw new QubError('BAD_TIME', `${shown} is skipped when the clocks go forward.`);
  if (other !== undefined)
    throw new QubError('AMBIGUOUS_TIME', `${shown} comes twice, as the clocks go back.`);
  return moment / 1000;
}
