/** Spreadsheets read a cell as a formula by its first visible character, in either width, even within quotes. */
const FORMULA = /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
/** A spreadsheet that expects another separator honours no quotes after a row's first cell, and splits here. */
const SPLITS = /(?<=[;\t\r\n])(?=[\s\p{C}"]*[=+\-@＝＋－＠])/gu;

/** Quoted. Text that could run as a formula gains a leading apostrophe. */
export function csvCell(text: string): string {
  return `"${FORMULA.test(text) ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

/** A table of several columns. It starts with a byte order mark, without which Excel does not read UTF-8. */
export function csvTable(rows: string[][]): string {
  const lines = rows.map((row) => row.map((text) => csvCell(text.replace(SPLITS, "'"))).join(','));
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}
