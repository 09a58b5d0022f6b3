// Version 1 of proofs, exported pages and kept stamps, as they were written. The folder is never changed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.ts';
import { testApp } from '../support/app.ts';
import { tempFolder } from '../support/storage.ts';

function read(file: string) {
  const bytes = readFileSync(join(import.meta.dirname, 'proofs-1', file));
  return file.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}
const json = (file: string) => JSON.parse(String(read(file)));
const facts = json('facts.json');
const message = (text: string) => ({ qub: { content: { text } } });

test.for([
  ['qub.json', message('Stamped before the release.')],
  ['page.html.gz', message('Stamped before the release.')],
  ['private.json', message('For holders of the link.')],
  ['draw.json', { draw: { winners: facts.draw } }],
  ['positions.json', { draw: { winners: facts.positions } }],
])('%s verifies, with its timestamp', async ([file, content]) => {
  const found = await verify(read(file), {
    key: facts.key,
    relays: [],
    timestampCerts: [read('authority.pem')],
  });
  expect(found).toMatchObject({ status: 'verified', ...content });
  expect(found.checks).toContainEqual(expect.objectContaining({ result: 'passed', authority: 'Loopback' }));
});

test('a data folder still gives the stamps that it kept', async () => {
  const data = tempFolder();
  writeFileSync(join(data, 'qub.db'), read('qub.db.gz'));
  await using server = await testApp({ data });
  for (const proof of ['qub.json', 'private.json', 'draw.json', 'positions.json'].map(json))
    expect(await server.json(`/api/v1/proof/${proof.tx_id}`)).toMatchObject(proof);
});
