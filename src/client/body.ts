import { QubError } from '../errors.ts';

/** The address is given without its query, which may hold a key. */
function badAnswer({ url }: Response, problem: string, cause?: unknown): QubError {
  return new QubError('BAD_ANSWER', `The answer from ${url.replace(/\?.*/, '')} ${problem}.`, {
    kind: 'unavailable',
    cause,
  });
}

/** A response's bytes. It stops at `maxBytes`, so that a server cannot fill the memory. */
export async function readBody(response: Response, maxBytes: number): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { value } = await reader.read().catch((cause) => {
      throw badAnswer(response, 'broke off', cause);
    });
    if (!value) break;
    size += value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw badAnswer(response, `is over the limit of ${maxBytes} bytes`);
    }
    chunks.push(value);
  }
  // `concat` takes its parts as arguments, and a server can send more chunks than a call can take.
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** As `readBody`. The type is the caller's word for what that route sends. */
export async function readJsonBody<T>(response: Response, maxBytes: number): Promise<T> {
  const text = new TextDecoder().decode(await readBody(response, maxBytes));
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw badAnswer(response, 'is not JSON, so that may not be a qub server', cause);
  }
}
