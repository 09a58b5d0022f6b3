import type { handle } from './thread.ts';

/** The way to the opener's thread. Where no worker can start, that thread's module itself stands in. */
export interface Connection {
  handle: typeof handle;
  close?(): void;
}

/** `script` must call the thread's `serve`. */
export async function inWorker(script: string): Promise<Connection> {
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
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
