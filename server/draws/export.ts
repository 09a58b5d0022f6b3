// A whole list as a stream, so that neither memory nor the event loop feels its size.
import { toHex, utf8 } from '../../src/bytes.ts';
import type { Draw } from './draw.ts';

/** Spreadsheets read a cell as a formula by its first visible character, in either width, even within quotes. */
const FORMULA = /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function csvCell(entry: string): string {
  return `"${FORMULA.test(entry) ? "'" : ''}${entry.replaceAll('"', '""')}"`;
}

/** One column, so that each line starts with a quote and stays one cell whatever separator is assumed. */
async function* csv({ list }: Draw): AsyncGenerator<string, void> {
  yield '\uFEFFentry\r\n';
  for await (const block of list.blocks()) yield block.map((entry) => `${csvCell(entry)}\r\n`).join('');
}

async function* json({ list, row }: Draw): AsyncGenerator<string, void> {
  yield `{"salt_key":"${toHex(row.salt_key)}","entries":[`;
  let separator = '';
  for await (const block of list.blocks()) {
    yield separator + JSON.stringify(block).slice(1, -1);
    separator = ',';
  }
  yield ']}';
}

export function exportList(draw: Draw, format: 'json' | 'csv'): ReadableStream<Uint8Array> {
  const parts = (format === 'csv' ? csv : json)(draw);
  return new ReadableStream({
    async pull(controller) {
      const part = await parts.next();
      if (part.done) controller.close();
      else controller.enqueue(utf8(part.value));
    },
  });
}
