import { expect, vi } from 'vitest';
import { toBase64, toHex } from '../../src/bytes.ts';
import { auditPath, buildTree, rootOf } from '../../src/merkle.ts';
import { stampLeaf } from '../../src/timestamp/stamp.ts';
import { openssl } from './authority.js';

/** A stamp for each id, from one token. `flags` are those of `openssl ts -query`. */
export function stampsFor({ folder, reply }, txIds: string[], flags = '-sha256 -cert') {
  const tree = buildTree(Buffer.concat(txIds.map(stampLeaf)));
  const response = toBase64(reply(openssl(folder, `ts -query -digest ${toHex(rootOf(tree))} ${flags}`)));
  const size = txIds.length;
  return txIds.map((_, index) => ({
    index,
    size,
    path: auditPath(tree, size, index).map(toHex),
    response,
  }));
}

/** An item's stamps, once there are `count`. A server on a clock that stands still is moved on, a little at a time. */
export async function stampsWhenKept(server, txId: string, count = 1, headers = {}) {
  const stamps = async () =>
    (await (await server.get(`/api/v1/proof/${txId}/stamps`, headers)).json()).stamps;
  const moveOn = () => {
    if ('sleeping' in server.clock) server.clock.set(server.clock.now() / 1000 + 0.25);
    return stamps();
  };
  await vi.waitFor(async () => expect(await moveOn()).toHaveLength(count), 30_000);
  return stamps();
}
