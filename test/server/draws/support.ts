import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import type { liveApp, testApp } from '../../support/app.ts';

type Server = Awaited<ReturnType<typeof testApp | typeof liveApp>>;

export const md5 = (text: string) => createHash('md5').update(text).digest('hex');
export const tickets = (count: number) => Array.from({ length: count }, (_, i) => `ticket-${i + 1}`);

export async function rpc(server: Server, method: string, params: object) {
  return (await server.post('/rpc', { jsonrpc: '2.0', id: 1, method, params })).json();
}

export function drawParams(server: Server, params: object = {}) {
  const drawAt = Math.floor(server.clock.now() / 1000) + 600;
  return {
    title: 'Spring raffle',
    recordType: 'public',
    entries: tickets(11),
    winnerCount: 3,
    drawAt,
    ...params,
  };
}

export async function schedule(server: Server, params: object = {}) {
  const { result, error } = await rpc(server, 'scheduleDraw', drawParams(server, params));
  expect(error).toBeUndefined();
  return { ...result, path: `/api/v1/draw/${result.txId}` };
}

/** Schedules a draw, and moves the clock on until it is completed. */
export async function completed(server: Server, params: object = {}) {
  const draw = await schedule(server, params);
  server.clock.set(draw.drawAt);
  const status = async () =>
    (await rpc(server, 'getDraw', { txId: draw.txId, maxEntries: 0, apiKey: Object(params).apiKey })).result
      .status;
  await expect.poll(status).toBe('completed');
  return draw;
}

/** Replaces the winner at each of `ranks` in turn, as the organiser of an anonymous draw unless a key is given. */
export async function replace(server: Server, draw, ranks: number[], apiKey = draw.organiserKey) {
  const made = [];
  for (const rank of ranks) {
    const { result, error } = await rpc(server, 'replaceWinner', {
      txId: draw.txId,
      rank,
      reason: `No answer ${made.length + 1}`,
      apiKey,
    });
    expect(error).toBeUndefined();
    made.push(result);
  }
  return made;
}

export async function erase(server: Server, draw, apiKey = draw.organiserKey) {
  const { result, error } = await rpc(server, 'eraseEntries', { txId: draw.txId, apiKey });
  expect(error).toBeUndefined();
  return result;
}

/** Lets a second pass every few milliseconds until `work` settles. */
export async function whileTimePasses<T>({ clock }: Server, work: Promise<T>) {
  const timer = setInterval(() => clock.set(clock.now() / 1000 + 1), 25);
  return work.finally(() => clearInterval(timer));
}
