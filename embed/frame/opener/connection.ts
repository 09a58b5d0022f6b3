// Loading this module starts the opener's thread. It imports nothing, so that for a qub that is already open
// the shell can run it while the app is still on its way.
import type { FrameConfig } from '../../../src/client/page-config.ts';
import type * as thread from './thread.ts';

interface Connection {
  call(message: thread.Job | Uint8Array): Promise<thread.Reply>;
  close?(): void;
}

/** In a frame with no origin, a classic worker from a blob is the only kind that starts. */
async function inWorker(urls: string[]): Promise<Connection> {
  const boot = `Promise.all(${JSON.stringify(urls)}.map(u=>import(u))).then(([m])=>{const h=m.createHandler();onmessage=e=>postMessage(h(e.data));postMessage(1)},reportError)`;
  const worker = new Worker(URL.createObjectURL(new Blob([boot], { type: 'text/javascript' })));
  const nextReply = (): Promise<thread.Reply> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = reject;
    });
  await nextReply();
  return {
    call(message) {
      worker.postMessage(message);
      return nextReply();
    },
    close: () => worker.terminate(),
  };
}

async function onMainThread([url = '']: string[]): Promise<Connection> {
  const { createHandler }: typeof thread = await import(/* @vite-ignore */ url);
  const handle = createHandler();
  return { call: async (message) => handle(message) };
}

const config: FrameConfig = JSON.parse(document.querySelector('#config')?.textContent ?? '');
const urls = config.opener.map((path) => new URL(path, location.href).href);

export const connection: Promise<Connection> = inWorker(urls).catch(() => onMainThread(urls));
