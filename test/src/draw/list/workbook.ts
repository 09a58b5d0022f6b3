import { strToU8, zipSync } from 'fflate';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const textCell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
export const sheetOf = (rows: string[][]) =>
  rows.map((row) => `<row>${row.map(textCell).join('')}</row>`).join('');

/** The parts of an .xlsx file. Each sheet is given as the XML of its rows. */
export function workbookParts(sheets: Record<string, string>, { strings = '', styles = '' } = {}) {
  const names = Object.keys(sheets);
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${id}.xml"/>`;
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="sheet${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`sheet${i}`, 'worksheet')).join('')}${link('strings', 'sharedStrings')}${link('styles', 'styles')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function zip(parts: Record<string, string>, level: 0 | 6 = 6) {
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  return Buffer.from(zipSync(files, { level, mtime: '2027-01-01' }));
}

export const odsCell = (text: string, attributes = '') =>
  `<table:table-cell ${attributes}>${text && `<text:p>${text}</text:p>`}</table:table-cell>`;
export const odsRow = (cells: string, attributes = '') =>
  `<table:table-row ${attributes}>${cells}</table:table-row>`;
export const odsSheetOf = (rows: string[][]) =>
  rows.map((row) => odsRow(row.map((text) => odsCell(text)).join(''))).join('');

/** The parts of an .ods file. Each sheet is given as the XML of its rows, and one called Hidden is hidden. */
export function odsParts(sheets: Record<string, string>) {
  const tables = Object.entries(sheets).map(
    ([name, rows]) => `<table:table table:name="${name}" table:style-name="${name}">${rows}</table:table>`,
  );
  return {
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<office:document-content>
      <style:style style:name="Hidden"><style:table-properties table:display="false"/></style:style>
      <office:spreadsheet>${tables.join('')}</office:spreadsheet></office:document-content>`,
  };
}
