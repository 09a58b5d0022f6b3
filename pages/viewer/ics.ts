import { utf8 } from '../../src/bytes.ts';
import { isoTime } from '../../src/time.ts';

export interface CalendarEvent {
  uid: string;
  summary: string;
  link: string;
  /** Unix seconds, as is `now`. */
  time: number;
  now: number;
}

const MAX_LINE_BYTES = 75;

const stamp = (seconds: number): string => isoTime(seconds).replace(/[-:]/g, '');

const escapeText = (text: string): string =>
  text.replace(/[\\;,]/g, '\\$&').replace(/\r\n?|[\n\u2028\u2029]/g, '\\n');

/** A long line goes on after a break and a space, and is never cut inside a character. */
function fold(line: string): string {
  let folded = '';
  let used = 0;
  for (const character of line) {
    const size = utf8(character).length;
    if (used + size > MAX_LINE_BYTES) {
      folded += '\r\n ';
      used = 1;
    }
    folded += character;
    used += size;
  }
  return `${folded}\r\n`;
}

/** An iCalendar file (RFC 5545) that holds one event, with a reminder five minutes before. */
export function calendarFile({ uid, summary, link, time, now }: CalendarEvent): string {
  return [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//qub-kit//viewer//EN',
    'BEGIN:VEVENT',
    `UID:${uid}`,
    `DTSTAMP:${stamp(now)}`,
    `DTSTART:${stamp(time)}`,
    'DURATION:PT15M',
    `SUMMARY:${escapeText(summary)}`,
    `DESCRIPTION:${escapeText(link)}`,
    `URL:${link}`,
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    'TRIGGER:-PT5M',
    `DESCRIPTION:${escapeText(summary)}`,
    'END:VALARM',
    'END:VEVENT',
    'END:VCALENDAR',
  ]
    .map(fold)
    .join('');
}
