import { createHash } from 'node:crypto';
import { Hono } from 'hono';
import { expect, onTestFinished } from 'vitest';
import { listen } from '../../../cli/support/listen.ts';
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

/** Lets a second pass every few milliseconds until `work` settles. */
export async function whileTimePasses<T>({ clock }: Server, work: Promise<T>) {
  const timer = setInterval(() => clock.set(clock.now() / 1000 + 1), 25);
  return work.finally(() => clearInterval(timer));
}

/** Stands in front of a server for one test, and lets `lie` change each JSON answer. Returns its address. */
export async function lyingServer(honest: string, lie: (body: ReturnType<typeof JSON.parse>) => void) {
  const app = new Hono().all('*', async (c) => {
    const answer = await fetch(honest + c.req.path + new URL(c.req.url).search);
    const body = await answer.json();
    lie(body);
    return c.json(body);
  });
  const { url, close } = await listen('127.0.0.1', 0, () => app);
  onTestFinished(close);
  return url;
}
