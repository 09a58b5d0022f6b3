import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { messageOf } from '../src/errors.ts';
import { usageError } from './support/exit.ts';

interface Flags {
  output?: string;
  json?: boolean;
}

const REASONS: Record<string, string> = {
  EEXIST: 'it exists already, and a key is never written over anything',
  ENOENT: 'its folder does not exist',
  EACCES: 'permission is denied',
};

const EXAMPLES = `
If QUB_PASSPHRASE is set, the file is encrypted under it, and signing needs it too.

Examples:
  qub keygen -o author.key
  qub seal note.md --in 1d --sign author.key -o note.sealed`;

async function create(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text, { flag: 'wx', mode: 0o600 });
  } catch (cause) {
    throw usageError(`Cannot write ${path}: ${REASONS[Object(cause).code] ?? messageOf(cause)}.`, cause);
  }
}

async function keygen({ output, json }: Flags): Promise<void> {
  const { generateKey, protectKey } = await import('../src/qub/key-file.ts');
  const { keyPassphrase } = await import('./support/key-file.ts');
  const passphrase = keyPassphrase();
  if (passphrase === '') throw usageError('QUB_PASSPHRASE is empty. Give it a value, or unset it.');

  const key = generateKey();
  const { fingerprint } = key;
  const text = passphrase ? await protectKey(key, passphrase) : key.text;
  const file = output === '-' ? undefined : output;
  if (file === undefined) {
    process.stdout.write(json ? `${JSON.stringify({ fingerprint, key: text })}\n` : text);
    console.error(`Fingerprint: ${fingerprint}`);
    return;
  }
  await create(file, text);
  console.log(json ? JSON.stringify({ fingerprint, file }) : fingerprint);
  console.error(
    `Wrote ${file}, ${passphrase ? 'encrypted' : 'not encrypted'}. Keep a copy: nobody can recover it.`,
  );
}

export function addKeygen(program: Command): void {
  program
    .command('keygen')
    .description('make an author key, for signing qubs')
    .option('-o, --output <file>', 'a new file that only you can read (default: standard output)')
    .option('--json', 'print JSON')
    .addHelpText('after', EXAMPLES)
    .action(keygen);
}
