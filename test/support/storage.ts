import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders: string[] = [];
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'qub-test-'));
  folders.push(folder);
  return folder;
}

/** The options that give a server an empty database. Pass them again to restart on the same one. */
export async function freshStorage(): Promise<{ data: string; database?: string }> {
  return { data: tempFolder() };
}
