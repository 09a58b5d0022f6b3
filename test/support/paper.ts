import { execFileSync } from 'node:child_process';
import { needProgram } from './programs.ts';

/** The text of each sheet that the page prints on. Letter is shorter than A4. */
export async function printed(context, page): Promise<string[]> {
  const pdftotext = needProgram(context, 'poppler-utils', 'pdftotext');
  const margin = { top: '1cm', right: '1cm', bottom: '1cm', left: '1cm' };
  const input = await page.pdf({ format: 'Letter', margin });
  const sheets = String(execFileSync(pdftotext, ['-', '-'], { input })).split('\f');
  return sheets.slice(0, -1).map((sheet) => sheet.normalize('NFKC').replace(/\s+/g, ' '));
}
