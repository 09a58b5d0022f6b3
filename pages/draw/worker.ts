import { type EntryList, listEntries, sentEntries } from '../../src/draw/list/entries.ts';
import { type Layout, layOut } from '../../src/draw/list/layout.ts';
import { rangeEntries } from '../../src/draw/list/range.ts';
import { checkSize, readTable } from '../../src/draw/list/read.ts';
import type { Table } from '../../src/draw/list/table.ts';
import { messageOf, QubError } from '../../src/errors.ts';
import { excerptOf, outlineOf } from './outline.ts';
import type { FileRequest, Reading, ReadRequest } from './reading.ts';

const SHOWN_AT_EACH_END = 3;

/** Choosing another column need not read the file again. */
let kept: { key: string; table: Table } | undefined;

async function tableOf({ file, version, choices }: FileRequest): Promise<Table> {
  const key = JSON.stringify([version, choices.encoding, choices.separator, choices.quotes, choices.sheet]);
  if (kept?.key === key) return kept.table;
  kept = undefined;
  checkSize(file.size);
  kept = { key, table: readTable(new Uint8Array(await file.arrayBuffer()), file.name, choices) };
  return kept.table;
}

function success(list: EntryList): Reading['outcome'] {
  const { listed, leftOut: _, ...facts } = list;
  const first = listed.slice(0, SHOWN_AT_EACH_END);
  const last = listed.slice(Math.max(first.length, listed.length - SHOWN_AT_EACH_END));
  const json = new Blob([JSON.stringify(sentEntries(list))]);
  return { list: { ...facts, first, last, rows: listed.length, json } };
}

function failure(error: unknown): Reading['outcome'] {
  return { code: error instanceof QubError ? error.code : 'UNREADABLE', message: messageOf(error) };
}

async function readFile(request: FileRequest): Promise<Reading> {
  const table = await tableOf(request);
  let layout: Layout | undefined;
  try {
    layout = layOut(table, request.choices);
    const list = listEntries(table, layout, request.choices.duplicates === 'drop');
    return {
      outline: outlineOf(table, layout),
      excerpt: excerptOf(table, layout, list.leftOut),
      outcome: success(list),
    };
  } catch (error) {
    // After an edit, an answer may name what is no longer there. The fields must stay, so that it can be changed.
    layout ??= layOut(table);
    return { outline: outlineOf(table, layout), excerpt: excerptOf(table, layout), outcome: failure(error) };
  }
}

async function read(request: ReadRequest): Promise<Reading> {
  try {
    return 'range' in request ? { outcome: success(rangeEntries(request.range)) } : await readFile(request);
  } catch (error) {
    return { outcome: failure(error) };
  }
}

addEventListener('message', async ({ data }: MessageEvent<ReadRequest>) => postMessage(await read(data)));
