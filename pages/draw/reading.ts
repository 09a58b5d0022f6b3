// What the page and its worker say to each other. The whole list never crosses, except as a Blob.
import type { Choices } from '../../src/draw/list/choices.ts';
import type { Column, Tally } from '../../src/draw/list/columns.ts';
import type { EntryList, Listed } from '../../src/draw/list/entries.ts';
import type { Layout } from '../../src/draw/list/layout.ts';
import type { Reason } from '../../src/draw/list/notes.ts';
import type { Row, Table } from '../../src/draw/list/table.ts';

export interface FileRequest {
  file: File;
  /** Changes with the file, which arrives as a new object each time. */
  version: number;
  choices: Choices;
}

export type ReadRequest = FileRequest | { range: string };

/** Enough of a table to ask about it. */
export interface Outline
  extends Pick<Table, 'guessedEncoding' | 'separator' | 'sheets' | 'sheet'>,
    Pick<Layout, 'header' | 'columns' | 'chosen' | 'chances'> {
  /** A label for each of the file's tables, and the number of the one in use. */
  sections: string[];
  section: number | undefined;
  /** The first rows of that table. */
  top: Row[];
  /** The values that rows can be filtered by. */
  values: { column: Column; tallies: Tally[] }[];
}

export interface ExcerptRow extends Row {
  /** How many rows between the one before and this one are not shown. */
  skipped: number;
  leftOut: Reason | undefined;
}

/** As much of the file as is shown. Each row has a cell for each of `columns`. */
export interface Excerpt {
  columns: { letter: string; use: 'entries' | 'chances' | 'filter' | undefined }[];
  moreColumns: number;
  rows: ExcerptRow[];
  /** How many rows are in other tables than the one in use. */
  above: number;
  below: number;
}

export interface Summary extends Omit<EntryList, 'listed' | 'leftOut'> {
  first: Listed[];
  last: Listed[];
  /** The number of rows that are entered. */
  rows: number;
  /** The `entries` parameter. */
  json: Blob;
}

export interface Reading {
  outline?: Outline;
  excerpt?: Excerpt;
  outcome: { list: Summary } | { code: string; message: string };
}

export function listOf(reading: Reading | undefined): Summary | undefined {
  return reading && 'list' in reading.outcome ? reading.outcome.list : undefined;
}
