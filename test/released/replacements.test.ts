// Replacements, erased lists and organiser keys, as they were first stored. The folder is never changed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.ts';
import { erase, replace } from '../server/draws/support.ts';
import { bytesOf, testApp } from '../support/app.ts';
import { manualClock } from '../support/clock.ts';
import { tempFolder } from '../support/storage.ts';

const read = (file: string) => readFileSync(join(import.meta.dirname, file));
const json = (file: string) => JSON.parse(String(read(`replacements-1/${file}`)));
const facts = json('facts.json');

function serve(folder: string) {
  const data = tempFolder();
  writeFileSync(join(data, 'qub.db'), gunzipSync(read(`${folder}/qub.db.gz`)));
  return testApp({ data, clock: manualClock(Date.UTC(2030, 0) / 1000) });
}

test.each(['listed', 'erased'])('%s.json verifies, with its replacements', async (name) => {
  expect(await verify(read(`replacements-1/${name}.json`), { relays: [] })).toMatchObject({
    status: 'verified',
    draw: { replacements: facts[name].replacements },
  });
});

test('a data folder still gives the same proofs, and takes its organiser keys', async () => {
  await using server = await serve('replacements-1');
  for (const proof of ['listed.json', 'erased.json'].map(json))
    expect(await server.json(`/api/v1/proof/${proof.tx_id}`)).toMatchObject(proof);
  expect(await replace(server, facts.listed, [2])).toMatchObject([{ number: 3 }]);
});

test('a draw of release 0.1.0 can have a winner replaced, and its list erased', async () => {
  await using server = await serve('0.1.0');
  const { apiKey, draw: txId } = JSON.parse(String(read('0.1.0/facts.json')));
  const [{ entry }] = await replace(server, { txId }, [1], apiKey);
  await erase(server, { txId }, apiKey);
  const found = await verify(await bytesOf(server.get(`/api/v1/proof/${txId}`)), { relays: [] });
  expect(found).toMatchObject({ status: 'verified', draw: { replacements: [{ entry }] } });
});
