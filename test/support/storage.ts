import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

const folders: string[] = [];
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'qub-test-'));
  folders.push(folder);
  return folder;
}

/** The address of a PostgreSQL server on which tests may make databases. Without it they use SQLite. */
export const POSTGRES = process.env.QUB_TEST_POSTGRES;

export async function freshPostgres() {
  const name = `qub_test_${randomBytes(8).toString('hex')}`;
  const client = new pg.Client(POSTGRES);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return Object.assign(new URL(String(POSTGRES)), { pathname: name }).href;
}

/** The options that give a server an empty database. Pass them again to restart on the same one. */
export async function freshStorage(): Promise<{ data: string; database?: string }> {
  return { data: tempFolder(), database: POSTGRES && (await freshPostgres()) };
}

/** The same, as flags of a command. */
export const storageFlags = ({ data, database }: { data: string; database?: string }) =>
  database ? ['--database', database] : ['--data', data];
