import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { liveApp } from '../../support/app.ts';

const require = createRequire(import.meta.url);

/** The client's host is fixed, so its transport is pointed at `origin` before the client is loaded. */
function clientOf(origin: string, key: string) {
  const transport = createRequire(require.resolve('@randomorg/core'))('xmlhttprequest');
  const Original = transport.XMLHttpRequest;
  transport.XMLHttpRequest = function Loopback() {
    const xhr = new Original();
    const { open } = xhr;
    xhr.open = (verb: string, url: string) => open.call(xhr, verb, origin + new URL(url).pathname);
    return xhr;
  };
  return new (require('@randomorg/core').RandomOrgClient)(key);
}

test('RANDOM.ORG’s own client runs every basic method', async () => {
  await using server = await liveApp();
  const client = clientOf(server.url, await server.createKey());
  const like = (pattern: RegExp) => [expect.stringMatching(pattern)];

  // Before any other call, the client has to ask getUsage for this.
  expect(await client.getBitsLeft()).toBe(250_000_000);
  expect((await client.generateIntegers(3, 1, 3, { replacement: false })).sort()).toEqual([1, 2, 3]);
  expect(await client.generateIntegerSequences(2, [1, 2], [4, 5], [4, 5])).toEqual([[4], [5, 5]]);
  expect((await client.generateDecimalFractions(1, 2)).map(String)).toEqual(like(/^0(\.\d\d?)?$/));
  expect(await client.generateGaussians(1, 7, 0, 4)).toEqual([7]);
  expect(await client.generateStrings(1, 5, 'ab')).toEqual(like(/^[ab]{5}$/));
  expect(await client.generateUUIDs(1)).toEqual(like(/^.{14}4.{21}$/));
  expect(await client.generateBlobs(1, 24)).toEqual(like(/^[\w+/]{4}$/));
  expect(await client.getRequestsLeft()).toBe(200_000 - 7);
  await expect(client.generateIntegers(1, 2, 1)).rejects.toThrow(/min must not be above max/);
});
