import { delimiter } from 'node:path';
import { Option } from 'commander';
import { messageOf } from '../../src/errors.ts';
import { usageError } from './exit.ts';
import { readInput } from './files.ts';
import { setting } from './options.ts';

/** Repeatable, and values may be separated by commas or spaces. Only `serve` reads it from a variable. */
export function timestampOption(description: string): Option {
  const collect = (value: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...(value.match(/[^\s,]+/g) ?? []),
  ];
  return new Option('--timestamp <sigstore|url>', description).argParser(collect);
}

/** Repeatable. In its variable, paths are separated as in PATH. */
export function certOption(description: string): Option {
  const collect = (value: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...(value === process.env.QUB_TIMESTAMP_CERT ? value.split(delimiter).filter(Boolean) : [value]),
  ];
  return setting('--timestamp-cert <file>', description).argParser(collect);
}

/** The files of `--timestamp-cert`, each found to hold a signing certificate. */
export async function readCerts(paths: readonly string[] = []): Promise<Uint8Array[]> {
  const files = [];
  for (const path of paths) {
    const { MAX_CERTIFICATE_BYTES, readAuthorityKeys } = await import('../../src/timestamp/pem.ts');
    try {
      const file = await readInput(path, MAX_CERTIFICATE_BYTES);
      readAuthorityKeys(file);
      files.push(file);
    } catch (error) {
      throw usageError(`Cannot use ${path} as --timestamp-cert. ${messageOf(error)}`);
    }
  }
  return files;
}
