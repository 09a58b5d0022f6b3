import type { Reading, ReadRequest } from './reading.ts';

const WORKER_FAILED: Reading = {
  outcome: {
    code: 'UNREADABLE',
    message: 'The list could not be read. Check your connection and try again.',
  },
};

/**
 * Reads lists in a worker, so that the page stays responsive. Only the newest request is answered: those that
 * pile up behind a slow one are skipped, and `undefined` withdraws them all.
 */
export function listReader(
  onReading: (reading: Reading) => void,
): (request: ReadRequest | undefined) => void {
  let worker: Worker | undefined;
  let running: ReadRequest | undefined;
  let newest: ReadRequest | undefined;

  function finished(reading: Reading): void {
    const current = running !== undefined && running === newest;
    running = undefined;
    if (current) onReading(reading);
    else run();
  }

  function start(): Worker {
    const started = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    started.onmessage = ({ data }: MessageEvent<Reading>) => finished(data);
    started.onerror = () => {
      started.terminate();
      worker = undefined;
      finished(WORKER_FAILED);
    };
    return started;
  }

  function run(): void {
    if (running || !newest) return;
    running = newest;
    worker ??= start();
    worker.postMessage(running);
  }

  return (request) => {
    newest = request;
    run();
  };
}
