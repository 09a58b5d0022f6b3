import { QubError } from '../../src/errors.ts';

/** An error with its JSON-RPC `code` and `data` chosen. As a `QubError`, it survives a worker thread. */
export function rpcError(code: number, message: string, data?: readonly (string | number)[]): QubError {
  return new QubError('RPC_ERROR', message, {
    details: { rpc_code: code, rpc_data: JSON.stringify(data ?? null) },
  });
}
