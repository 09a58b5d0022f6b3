import { type ErrorKind, QubError } from '../../src/errors.ts';

export const PARSE_ERROR = -32700;
export const INVALID_REQUEST = -32600;
export const NO_SUCH_METHOD = -32601;
export const INVALID_PARAMS = -32602;
const INTERNAL_ERROR = -32603;
const REFUSED = -32000;
const RATE_LIMITED = -32001;

export interface ErrorObject {
  code: number;
  message: string;
  data: (string | number)[] | null;
}

/** An error with its JSON-RPC `code` and `data` chosen. As a `QubError`, it survives a worker thread. */
export function rpcError(code: number, message: string, data?: readonly (string | number)[]): QubError {
  return new QubError('RPC_ERROR', message, {
    details: { rpc_code: code, rpc_data: JSON.stringify(data ?? null) },
  });
}

const BAD_VALUE: readonly ErrorKind[] = ['invalid', 'corrupt', 'unsupported', 'too-large', 'missing'];

/** For `catch`: blames the parameter `name` for a value that the code behind a method refused. */
export function blame(name: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof QubError) || error.code === 'RPC_ERROR' || !BAD_VALUE.includes(error.kind))
      throw error;
    throw rpcError(error.kind === 'missing' ? 303 : 201, error.message, [name]);
  };
}

function codeAndData({ code, kind, details }: QubError): [number, ErrorObject['data']] {
  if (code === 'RPC_ERROR') return [Number(details.rpc_code), JSON.parse(String(details.rpc_data))];
  if (code === 'API_KEY_REQUIRED') return [INVALID_PARAMS, ['apiKey']];
  if (code === 'API_KEY_INVALID') return [400, null];
  if (code === 'API_KEY_DISABLED') return [401, null];
  if (code === 'BEACON_UNAVAILABLE') return [703, null];
  if (kind === 'too-early' && details.unlock_at) return [702, [details.unlock_at]];
  if (kind === 'limited' && details.retry_after) return [RATE_LIMITED, [details.retry_after]];
  return [REFUSED, [code]];
}

/** The one place where an error becomes JSON-RPC. What was not foreseen is not shown. */
export function errorObject(error: unknown): ErrorObject {
  if (error instanceof QubError) {
    const [code, data] = codeAndData(error);
    return { code, message: error.message, data };
  }
  return { code: INTERNAL_ERROR, message: 'The server failed. Its log says why.', data: null };
}
