import { QubError } from '../../../errors.ts';
import { badList, quoted, type Table } from '../table.ts';
import { numberFormats } from './numbers.ts';
import { sharedStrings, sheetRows } from './sheet.ts';
import { elements, isTrue } from './xml.ts';
import { openZip } from './zip.ts';

const HAS_VALUE = /<(\w{1,20}:)?(v|is)[ >]/;

/** Where several sheets hold something and none is chosen, the table has their names and no rows. */
export function workbookTable(bytes: Uint8Array, chosen?: string): Table {
  try {
    return read(openZip(bytes), chosen);
  } catch (cause) {
    if (cause instanceof QubError) throw cause;
    throw new QubError('BAD_LIST', 'The workbook is damaged. Save it again, as .xlsx or .csv.', { cause });
  }
}

function read(part: (path: string) => string | undefined, chosen?: string): Table {
  const workbook =
    part('xl/workbook.xml') ?? badList('This is not an Excel workbook. Save the list as .xlsx or .csv.');
  const links = elements(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]));
  const linked = (target = ''): string | undefined =>
    part(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  const ofType = (type: string): string | undefined =>
    linked(links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target);

  const filled = elements(workbook, 'sheet')
    .filter(({ state = 'visible', name }) => state === 'visible' || name === chosen)
    .map(({ name = '', id }) => {
      const xml = linked(targets.get(id));
      if (xml === undefined) throw new Error('A sheet is missing.');
      return { name, xml };
    })
    .filter(({ xml }) => HAS_VALUE.test(xml));
  const sheets = filled.map(({ name }) => name);
  if (chosen === undefined && filled.length !== 1) return { format: 'xlsx', rows: [], notes: [], sheets };

  const { name, xml } =
    filled.find(({ name }) => chosen === undefined || name.toLowerCase() === chosen.toLowerCase()) ??
    badList(
      `No sheet with entries is called ${quoted(chosen ?? '')}. There are: ${sheets.map(quoted).join(', ')}.`,
    );
  const formats = numberFormats(ofType('styles'), isTrue(elements(workbook, 'workbookPr')[0]?.date1904));
  return {
    format: 'xlsx',
    sheets,
    sheet: name,
    ...sheetRows(xml, sharedStrings(ofType('sharedStrings')), formats),
  };
}
