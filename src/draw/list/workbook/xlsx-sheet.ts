import { checkWidth, type Row, rowCollector, tidy } from '../table.ts';
import { general, type NumberFormat } from './numbers.ts';
import { type Attributes, isTrue, walk } from './xml.ts';

/** Joins the runs of one string, without the pronunciation guides (`rPh`) that Japanese sheets add. */
function stringBuilder(): {
  open(name: string): void;
  close(name: string, text: string): void;
  take(): string;
} {
  let runs = '';
  let inGuide = false;
  return {
    open(name) {
      if (name === 'rPh') inGuide = true;
    },
    close(name, text) {
      if (name === 'rPh') inGuide = false;
      if (name === 't' && !inGuide) runs += text;
    },
    take() {
      const text = runs.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number(`0x${code}`)));
      runs = '';
      return tidy(text);
    },
  };
}

export function sharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  const builder = stringBuilder();
  const close = (name: string, text: string): unknown =>
    name === 'si' ? strings.push(builder.take()) : builder.close(name, text);
  if (xml) walk(xml, { open: builder.open, close });
  return strings;
}

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  if (!letters) throw new Error('A cell has no column.');
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function sheetRows(
  xml: string,
  strings: readonly string[],
  formats: readonly NumberFormat[],
): { rows: Row[]; hiddenRows: number } {
  const { rows, add } = rowCollector();
  const inline = stringBuilder();
  let row: Attributes = {};
  let cell: Attributes = {};
  let cells: string[] = [];
  let [number, column, hidden] = [0, -1, 0];

  function shown(value: string): string {
    if (cell.t === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (cell.t === undefined || cell.t === 'n') return tidy((formats[Number(cell.s ?? 0)] ?? general)(value));
    const text = cell.t === 's' ? strings[Number(value)] : tidy(value);
    if (text === undefined) throw new Error('A cell names a string that is not there.');
    return text;
  }

  function put(text: string): void {
    if (!text) return;
    checkWidth(column + 1);
    while (cells.length < column) cells.push('');
    cells[column] = text;
  }

  walk(xml, {
    open(name, attributes) {
      inline.open(name);
      if (name === 'row') {
        row = attributes();
        [number, column, cells] = [Number(row.r) || number + 1, -1, []];
      } else if (name === 'c') {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
      }
    },
    close(name, text) {
      inline.close(name, text);
      if (name === 'v' && text) put(shown(text));
      else if (name === 'is') put(inline.take());
      else if (name === 'row' && cells.length > 0) {
        add({ number, cells });
        if (isTrue(row.hidden)) hidden++;
      }
    },
  });
  return { rows, hiddenRows: hidden };
}
