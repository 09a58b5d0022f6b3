import { decodeText } from '../../decode-text.ts';
import type { FileChoices } from './choices.ts';
import { badList, MAX_LIST_BYTES, type Table, tooLarge } from './table.ts';
import { textTable } from './text.ts';
import { workbookTable } from './workbook/workbook.ts';

const ZIP = [0x50, 0x4b, 3, 4];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

export function checkSize(bytes: number): void {
  if (bytes > MAX_LIST_BYTES) tooLarge(`${MAX_LIST_BYTES / 2 ** 20} MiB`);
}

/** A workbook is known by its bytes. Of `name`, only the ending counts: .csv and .tsv are tables. */
export function readTable(bytes: Uint8Array, name: string, choices: FileChoices = {}): Table {
  checkSize(bytes.length);
  const startsWith = (mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(ZIP)) return workbookTable(bytes, choices.sheet);
  if (startsWith(OLD_OFFICE)) {
    badList('This is an old .xls workbook, or one with a password. Save it as .xlsx or .csv, without one.');
  }
  const { text, encoding, guessed } = decodeText(bytes, choices.encoding);
  if (/^\s*(\{\\rtf|%PDF-|<(!doctype|html|\?xml))/i.test(text.slice(0, 100))) {
    badList('This is a formatted document. Save the list as plain text, .csv or .xlsx.');
  }
  const table = textTable(text, /\.[ct]sv$/i.test(name), choices);
  if (!guessed) return table;
  const note = `The file is not UTF-8, so it was read as ${encoding}. Check its accents.`;
  return { ...table, guessedEncoding: encoding, notes: [note] };
}
