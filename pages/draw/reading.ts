// What the page and its worker say to each other. The whole list never crosses, except as a Blob.
import type { EntryList } from '../../src/draw/list/entries.ts';
import type { Column, LayoutChoices } from '../../src/draw/list/layout.ts';
import type { FileChoices } from '../../src/draw/list/read.ts';
import type { Row, Table } from '../../src/draw/list/table.ts';

export interface Choices extends FileChoices, LayoutChoices {
  duplicates?: 'keep' | 'drop';
}

export interface ReadRequest {
  file: File;
  /** Changes with the file, which arrives as a new object each time. */
  version: number;
  choices: Choices;
}

/** Enough of a table to ask about it. */
export interface Outline extends Pick<Table, 'guessedEncoding' | 'separator' | 'sheets' | 'sheet'> {
  top: Row[];
  header?: number;
  columns: Column[];
  column?: Column;
  chances?: Column;
}

export interface Summary extends Omit<EntryList, 'listed'> {
  first: EntryList['listed'];
  /** The number of rows that are entered. */
  rows: number;
  /** The `entries` parameter. */
  json: Blob;
}

export interface Reading {
  outline?: Outline;
  outcome: { list: Summary } | { code: string; message: string };
}

export function listOf(reading: Reading | undefined): Summary | undefined {
  return reading && 'list' in reading.outcome ? reading.outcome.list : undefined;
}
