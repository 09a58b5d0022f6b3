type Server = { post(path: string, body: unknown, headers?: Record<string, string>): Promise<Response> };

export const request = (method: string, params?: unknown, id: unknown = 1) => ({
  jsonrpc: '2.0',
  method,
  params,
  id,
});

export async function call(
  server: Server,
  method: string,
  params?: unknown,
  headers?: Record<string, string>,
) {
  return (await server.post('/rpc', request(method, params), headers)).json();
}

/** The code and data of a call's error, to compare in one step. */
export async function failure(...args: Parameters<typeof call>) {
  const { error } = await call(...args);
  return [error?.code, error?.data];
}
