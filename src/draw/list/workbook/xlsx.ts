import type { Sheet } from '../table.ts';
import { numberFormats } from './numbers.ts';
import { sharedStrings, sheetRows } from './xlsx-sheet.ts';
import { elements, isTrue } from './xml.ts';
import type { Parts } from './zip.ts';

const HAS_VALUE = /<(\w{1,20}:)?(v|is)[ >]/;

/** Undefined if the archive is not an Excel workbook. */
export function xlsxSheets(part: Parts, chosen?: string): Sheet[] | undefined {
  const workbook = part('xl/workbook.xml');
  if (workbook === undefined) return undefined;
  const links = elements(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]));
  const linked = (target = ''): string | undefined =>
    part(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  const ofType = (type: string): string | undefined =>
    linked(links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target);
  const from1904 = isTrue(elements(workbook, 'workbookPr')[0]?.date1904);

  return elements(workbook, 'sheet')
    .filter(({ state = 'visible', name }) => state === 'visible' || name === chosen)
    .flatMap(({ name = '', id }) => {
      const xml = linked(targets.get(id));
      if (xml === undefined) throw new Error('A sheet is missing.');
      const read: Sheet['read'] = () =>
        sheetRows(xml, sharedStrings(ofType('sharedStrings')), numberFormats(ofType('styles'), from1904));
      return HAS_VALUE.test(xml) ? [{ name, read }] : [];
    });
}
