import { expect } from 'vitest';
import { listEntries, sentEntries } from '../../../../src/draw/list/entries.ts';
import { layOut } from '../../../../src/draw/list/layout.ts';
import { readTable } from '../../../../src/draw/list/read.ts';

export function read(content, { name = 'list.csv', drop = false, column = [], ...rest } = {}) {
  const choices = { ...rest, column: [column].flat() };
  const table = readTable(Buffer.from(content), name, choices);
  return listEntries(table, layOut(table, choices), drop);
}
export const entries = (content, choices?) => sentEntries(read(content, choices));
export const refusal = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
export const TXT = { name: 'list.txt' };
