import { QubError } from '../../../errors.ts';
import { badList, counted, quoted, type Sheet, type Table } from '../table.ts';
import { odsSheets } from './ods.ts';
import { xlsxSheets } from './xlsx.ts';
import { openZip } from './zip.ts';

function chosenSheet(all: Sheet[], chosen?: string): Table {
  const sheets = all.map(({ name }) => name);
  if (chosen === undefined && all.length !== 1) return { format: 'workbook', rows: [], notes: [], sheets };
  const { name, read } =
    all.find(({ name }) => chosen === undefined || name.toLowerCase() === chosen.toLowerCase()) ??
    badList(
      `No sheet with entries is called ${quoted(chosen ?? '')}. There are: ${sheets.map(quoted).join(', ')}.`,
    );
  const { rows, hiddenRows } = read();
  const notes = hiddenRows ? [`The list includes ${counted(hiddenRows, 'hidden or filtered row')}.`] : [];
  return { format: 'workbook', sheets, sheet: name, rows, notes };
}

/**
 * Where several sheets hold something and none is chosen, the table has their names and no rows.
 * A hidden sheet counts only if it is the one chosen.
 */
export function workbookTable(bytes: Uint8Array, chosen?: string): Table {
  try {
    const part = openZip(bytes);
    const sheets =
      xlsxSheets(part, chosen) ??
      odsSheets(part, chosen) ??
      badList(
        'This is not an Excel workbook or an OpenDocument spreadsheet. Save it as .xlsx, .ods or .csv.',
      );
    return chosenSheet(sheets, chosen);
  } catch (cause) {
    if (cause instanceof QubError) throw cause;
    throw new QubError('BAD_LIST', 'The workbook is damaged. Save it again, as .xlsx or .csv.', { cause });
  }
}
