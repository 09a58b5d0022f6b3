import type { Column } from './columns.ts';
import type { Row } from './table.ts';

/** What a list holds that is not published unless its owner says so. */
export type Personal = 'email addresses' | 'phone numbers' | 'postal addresses';

const EMAIL = /^[^\s@]+@[^\s@.]+\.[^\s@]+$/;
/** Mistyped ones too, but not a handle such as `@name`. */
const EMAIL_INSIDE = /[\p{L}\d]@[\p{L}\d]|\S ?(@|[([]at[)\]]) ?[\p{L}\d-]{1,63}\.\p{L}{2}/u;
const PHONE_HEADING =
  /phone|mobil|m[oó]vil|\bcell|celular|\b(tel|tlf|gsm|sms)\b|tel[eé]f|handy|whatsapp|contact n[ou]|телефон|電話|电话|手机|携帯|전화/i;
const TICKET_HEADING = /ticket|order|code|serial|billet|\blos|(\b|_)id\b/i;
const POSTAL_HEADING =
  /^(?!.*(e-?mail|wallet|\bweb|\bip\b)).*(add?ress|\badres|street|anschrift|stra(ss|ß)e|direcci[oó]n|indirizzo|endereço|адрес|住所|地址)/i;

const DATE_OR_TIME =
  /(?<![\d+]|\d[-./])(\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./](\d{4}|\d\d))(?!\d|[-./]\d)|\d\d?(:\d\d)+/g;
/** Digits and what is written between them, but not as part of a code such as `T-0123456789`. */
const DIGIT_RUN = /(?<![\p{L}\d#]|[\p{L}\d]-)[+(]{0,2}\d[\d ()./-]{5,24}\d(?![\p{L}\d])/gu;
/** How numbers are written within a country: after a 0, with an area code, in spaced groups, or as ten digits. */
const NATIONAL =
  /^(00?[1-9]|\(|\d+ \d|(1\D?)?[2-9]\d\d\D?[2-9]\d\d\D?\d{4}$|\d{3}[-.]\d{3}[-.]\d{4}$|[6-9]\d{9}$)/;

/** Full-width and Arabic digits, a full-width `@` and typographic dashes, as ASCII has them. */
function plain(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell;
  return cell
    .normalize('NFKC')
    .replace(/\p{Pd}|\u2212/gu, '-')
    .replace(/[\u0660-\u0669\u06F0-\u06F9]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

export const isAddress = (cell = ''): boolean => EMAIL.test(cell);

/** Half is enough, as one slip in a list of two must not expose the other. */
export function isOfAddresses(rows: readonly Row[], { index }: Column): boolean {
  const cells = rows.map(({ cells }) => cells[index]).filter(Boolean);
  return cells.length > 0 && cells.filter(isAddress).length * 2 >= cells.length;
}

function phoneTest(heading: string): (cell: string) => boolean {
  if (PHONE_HEADING.test(heading)) return (cell) => cell.replace(/\P{Nd}/gu, '').length >= 6;
  const tickets = TICKET_HEADING.test(heading);
  function isPhone(run: string, cell: string): boolean {
    const digits = run.replace(/\D/g, '').length;
    if (run.includes('+')) return digits >= 7;
    // Beside words, as under "Ticket holder", it is not the ticket's number.
    if (tickets && !/\p{L}/u.test(cell)) return false;
    // Some countries have only eight digits, and a cell may hold two numbers.
    return (run.includes(' ') ? digits >= 8 : digits >= 9 && digits <= 15) && NATIONAL.test(run);
  }
  const runsIn = (cell: string): string[] => cell.replace(DATE_OR_TIME, ',').match(DIGIT_RUN) ?? [];
  return (cell) => cell.length > 7 && runsIn(cell).some((run) => isPhone(run, cell));
}

/** One address or number anywhere in the entries is enough. */
export function personalIn(rows: readonly Row[], chosen: readonly Column[]): Personal | undefined {
  const any = ({ index }: Column, test: (cell: string) => boolean): boolean =>
    rows.some(({ cells }) => test(plain(cells[index] ?? '')));
  if (chosen.some((column) => any(column, (cell) => EMAIL_INSIDE.test(cell)))) return 'email addresses';
  if (chosen.some((column) => any(column, phoneTest(column.heading)))) return 'phone numbers';
  return chosen.some(({ heading }) => POSTAL_HEADING.test(heading)) ? 'postal addresses' : undefined;
}
