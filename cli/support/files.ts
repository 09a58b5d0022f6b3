import { createReadStream } from 'node:fs';
import { lstat, rename, rm, writeFile } from 'node:fs/promises';
import type { Chain } from '../../src/beacon/chain.ts';
import { parseChainInfo } from '../../src/beacon/chain-info.ts';
import { messageOf, QubError } from '../../src/errors.ts';
import { usageError } from './exit.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Reads a file, or standard input for `-`. It stops at `limit`, so a huge file is refused quickly. */
export async function readInput(
  path: string,
  limit: number | ((head: Uint8Array) => number),
): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let [size, maxBytes] = [0, 0];
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) maxBytes = typeof limit === 'number' ? limit : limit(Buffer.concat(chunks, 1024));
      if (size > maxBytes) break;
    }
  } catch (cause) {
    throw usageError(`Cannot read ${path}: ${REASONS[Object(cause).code] ?? messageOf(cause)}.`, cause);
  }
  if (size <= maxBytes) return new Uint8Array(Buffer.concat(chunks));
  throw new QubError('TOO_LARGE', `${path} is over the limit of ${maxBytes} bytes.`, { kind: 'too-large' });
}

/** Writes a file whole or not at all, as it may replace the only copy. `-` is standard output. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  if (path === '-') return void process.stdout.write(content);
  const found = await lstat(path).catch(() => undefined);
  // A link or a device is written through, and not replaced.
  const draft = found && !found.isFile() ? path : `${path}.${process.pid}.part`;
  try {
    await writeFile(draft, content, { mode: found?.mode });
    if (draft !== path) await rename(draft, path);
  } catch (cause) {
    if (draft !== path) await rm(draft, { force: true }).catch(() => {});
    const code = Object(cause).code;
    const reason = code === 'ENOENT' ? 'there is no such folder' : (REASONS[code] ?? messageOf(cause));
    throw usageError(`Cannot write ${path}: ${reason}.`, cause);
  }
}

/** JSON as editors and shells save it: in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readJson(path: string, maxBytes: number): Promise<unknown> {
  const bytes = await readInput(path, maxBytes);
  const [first, second] = bytes;
  const encoding =
    first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw usageError(`${path} is not JSON: ${messageOf(cause)}`, cause);
  }
}

/** A file that holds what a relay's `/info` returns. */
export async function readChainFile(path: string): Promise<Chain> {
  return parseChainInfo(await readJson(path, 64 * 1024));
}
