import { randomUUID } from 'node:crypto';
import { constants, createWriteStream, openSync, rmSync } from 'node:fs';
import { access, chmod, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { messageOf, QubError } from '../../src/errors.ts';
import { usageError } from '../support/exit.ts';
import type { Bytes } from './age.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function fileError(action: string, cause: unknown): QubError {
  if (cause instanceof QubError) return cause;
  const reason = getSystemErrorMap().get(Object(cause).errno)?.[1] ?? messageOf(cause);
  return usageError(`Cannot ${action}: ${reason}.`, cause);
}

/** A file, or standard input for `-`, and how much of it has been read. */
export async function openInput(path = '-'): Promise<{ bytes: Bytes; progress(): string }> {
  const unreadable = (cause: unknown): never => {
    throw fileError(`read ${path}`, cause);
  };
  const file = path === '-' ? undefined : await open(path).catch(unreadable);
  const stats = await file?.stat();
  if (stats?.isDirectory()) unreadable('it is a folder');
  let read = 0;
  async function* bytes(): Bytes {
    try {
      for await (const chunk of file?.createReadStream() ?? process.stdin) {
        read += chunk.length;
        yield chunk;
      }
    } catch (cause) {
      unreadable(cause);
    }
  }
  const megabytes = (count: number): string => (count / 1e6).toFixed(0);
  const total = stats?.size ? ` of ${megabytes(stats.size)}` : '';
  return { bytes: bytes(), progress: () => `${megabytes(read)}${total} MB` };
}

/** Writes to a file, or to standard output for `-`. A file is replaced whole or left as it was. */
export async function writeBytes(path: string | undefined, bytes: Bytes | Uint8Array[]): Promise<void> {
  try {
    if (path === undefined || path === '-') return await pipeline(bytes, process.stdout, { end: false });
    const existing = await stat(path).catch(() => undefined);
    // A device or a named pipe is written to, not replaced.
    if (existing && !existing.isFile()) return await pipeline(bytes, createWriteStream(path));
    if (existing) await access(path, constants.W_OK);
    await replace(existing ? await realpath(path) : path, bytes, existing?.mode);
  } catch (cause) {
    // The reader, such as `head`, has all that it wants.
    if (Object(cause).code !== 'EPIPE') throw fileError(`write ${path ?? 'the output'}`, cause);
  }
}

async function replace(path: string, bytes: Bytes | Uint8Array[], mode?: number): Promise<void> {
  const partial = join(dirname(path), `.qub-${randomUUID()}.part`);
  const discard = (): void => rmSync(partial, { force: true });
  const interrupted = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  try {
    const fd = openSync(partial, 'wx', 0o600);
    await pipeline(bytes, createWriteStream(partial, { fd, flush: true }));
    if (mode !== undefined) await chmod(partial, mode & 0o777);
    await rename(partial, path);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupted);
  }
}
