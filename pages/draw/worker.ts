import { listEntries, sentEntries } from '../../src/draw/list/entries.ts';
import { TOP_ROWS } from '../../src/draw/list/header.ts';
import { layOut } from '../../src/draw/list/layout.ts';
import { checkSize, readTable } from '../../src/draw/list/read.ts';
import type { Table } from '../../src/draw/list/table.ts';
import { messageOf, QubError } from '../../src/errors.ts';
import type { Outline, Reading, ReadRequest } from './reading.ts';

const SHOWN_ENTRIES = 6;

/** Choosing another column need not read the file again. */
let kept: { key: string; table: Table } | undefined;

async function tableOf({ file, version, choices }: ReadRequest): Promise<Table> {
  const key = JSON.stringify([version, choices.encoding, choices.separator, choices.sheet]);
  if (kept?.key === key) return kept.table;
  kept = undefined;
  checkSize(file.size);
  kept = { key, table: readTable(new Uint8Array(await file.arrayBuffer()), file.name, choices) };
  return kept.table;
}

async function read(request: ReadRequest): Promise<Reading> {
  let outline: Outline | undefined;
  try {
    const table = await tableOf(request);
    const layout = layOut(table, request.choices);
    const { guessedEncoding, separator, sheets, sheet, rows } = table;
    const { header, columns, column, chances } = layout;
    outline = {
      guessedEncoding,
      separator,
      sheets,
      sheet,
      top: rows.slice(0, TOP_ROWS),
      header,
      columns,
      column,
      chances,
    };

    const list = listEntries(table, layout, request.choices.duplicates === 'drop');
    const { listed, ...facts } = list;
    const json = new Blob([JSON.stringify(sentEntries(list))]);
    return {
      outline,
      outcome: { list: { ...facts, first: listed.slice(0, SHOWN_ENTRIES), rows: listed.length, json } },
    };
  } catch (error) {
    const code = error instanceof QubError ? error.code : 'UNREADABLE';
    return { outline, outcome: { code, message: messageOf(error) } };
  }
}

addEventListener('message', async ({ data }: MessageEvent<ReadRequest>) => postMessage(await read(data)));
