import { QubError } from '../../../src/errors.ts';
import type { Frame } from '../state.ts';
import type * as thread from './thread.ts';

type Call = (message: thread.Job | Uint8Array) => Promise<thread.Reply>;

/** Resolves with the plaintext. Rejects with `BAD_BEACON` for a false signature, and can then be tried again. */
export type Unlock = (signature: Uint8Array) => Promise<Uint8Array>;

/** In a frame with no origin, a classic worker from a blob is the only kind that starts. */
async function inWorker(urls: string[], done: AbortSignal): Promise<Call> {
  const boot = `Promise.all(${JSON.stringify(urls)}.map(u=>import(u))).then(([m])=>{const h=m.createHandler();onmessage=e=>postMessage(h(e.data));postMessage(1)},reportError)`;
  const worker = new Worker(URL.createObjectURL(new Blob([boot], { type: 'text/javascript' })));
  done.addEventListener('abort', () => worker.terminate());
  const nextReply = (): Promise<thread.Reply> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = reject;
    });
  await nextReply();
  return (message) => {
    worker.postMessage(message);
    return nextReply();
  };
}

async function onMainThread([url = '']: string[]): Promise<Call> {
  const { createHandler }: typeof thread = await import(/* @vite-ignore */ url);
  const handle = createHandler();
  return async (message) => handle(message);
}

/** Loads the curve code and does all the work that needs no signature. */
export async function startOpener({ config, signal }: Frame, job: thread.Job): Promise<Unlock> {
  const urls = config.opener.map((path) => new URL(path, location.href).href);
  const call = await inWorker(urls, signal).catch(() => onMainThread(urls));
  async function ask(message: thread.Job | Uint8Array): Promise<Uint8Array> {
    const reply = await call(message);
    if ('code' in reply) throw new QubError(reply.code, reply.message);
    return reply.plaintext;
  }
  await ask(job);
  return ask;
}
