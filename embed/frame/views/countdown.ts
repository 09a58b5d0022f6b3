import { html, type TemplateResult } from 'lit/html.js';
import { currentLocale } from '../i18n.ts';

const UNITS = [
  ['day', 86_400, Infinity],
  ['hour', 3600, 24],
  ['minute', 60, 60],
  ['second', 1, 60],
] as const;

const formats = new Map<string, Intl.NumberFormat>();

/** The digits, and the unit's name in the right plural form, both from `Intl`. */
function spell(value: number, unit: string): { digits: string; name: string } {
  const key = currentLocale() + unit;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(currentLocale(), { style: 'unit', unit, unitDisplay: 'long', useGrouping: false });
  formats.set(key, format);
  return {
    digits: value.toLocaleString(currentLocale(), { minimumIntegerDigits: 2, useGrouping: false }),
    name: format.formatToParts(value).find(({ type }) => type === 'unit')?.value ?? '',
  };
}

/** A timer's changes are not read aloud, so screen readers are not told of every second. */
export function countdownView(secondsLeft: number): TemplateResult {
  return html`<div class="clock" role="timer">${UNITS.map(([unit, length, wrap]) => {
    const { digits, name } = spell(Math.floor(secondsLeft / length) % wrap, unit);
    return html`<div class=${secondsLeft < length ? 'spent' : ''}><b>${digits}</b> <span>${name}</span></div>`;
  })}</div>`;
}
