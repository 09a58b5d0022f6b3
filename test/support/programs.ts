import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Where a program of a Debian package is. Without it the test is skipped, or fails in CI. */
export function needProgram({ skip }, debianPackage: string, name: string) {
  const { PATH = '', CI } = process.env;
  const found = PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (found) return found;
  const why = `${name} is not installed. Install ${debianPackage}.`;
  if (CI) throw new Error(why);
  return skip(why);
}
