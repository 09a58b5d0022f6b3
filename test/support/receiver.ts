import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';

export interface Call {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Somebody's webhook endpoint, on loopback. Replace `answer` to change its status. Use with `await using`. */
export async function receiver(host = '127.0.0.1', wantedPort = 0) {
  const calls: Call[] = [];
  const state = { answer: (_call: Call): number | Promise<number> => 204 };
  const server = createServer(async (request, response) => {
    const call = { path: request.url, headers: request.headers, body: await text(request).catch(() => '') };
    // A sender that is killed may not finish its request.
    if (!request.complete) return;
    calls.push(call);
    response.writeHead(await state.answer(call), { location: '/moved' }).end();
  }).listen(wantedPort, host);
  await once(server, 'listening');
  const { port } = server.address();

  return Object.assign(state, {
    url: `http://${host}:${port}`,
    port,
    calls,
    events: () => calls.map(({ body }) => JSON.parse(body)),
    async [Symbol.asyncDispose]() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  });
}
