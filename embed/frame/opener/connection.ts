// Loading this module starts the opener's thread. It imports nothing, so that for a qub that is already open
// the shell can run it while the app is still on its way.
import type { FrameConfig } from '../../../src/client/page-config.ts';
import type * as thread from './thread.ts';

interface Connection {
  handle: typeof thread.handle;
  close?(): void;
}

/** In a frame with no origin, a classic worker from a blob is the only kind that starts. */
async function inWorker(urls: string[]): Promise<Connection> {
  const boot = `Promise.all(${JSON.stringify(urls)}.map(u=>import(u))).then(([m])=>{onmessage=async e=>e.ports[0].postMessage(await m.handle(e.data));postMessage(1)},reportError)`;
  const worker = new Worker(URL.createObjectURL(new Blob([boot], { type: 'text/javascript' })));
  await new Promise((resolve, reject) => {
    worker.onmessage = resolve;
    worker.onerror = reject;
  });
  return {
    handle: (call) =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => resolve(data);
        worker.postMessage(call, [port2]);
      }),
    close: () => worker.terminate(),
  };
}

const config: FrameConfig = JSON.parse(document.querySelector('#config')?.textContent ?? '');
const urls = config.opener.map((path) => new URL(path, location.href).href);

export const connection: Promise<Connection> = inWorker(urls).catch(
  () => import(/* @vite-ignore */ urls[0] ?? ''),
);
