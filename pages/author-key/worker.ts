import { QubError } from '../../src/errors.ts';
import type { Job, Reply, Result } from './thread.ts';

/** Lends `use` a new worker, for one job at a time. The worker ends afterwards, and any key in it is gone. */
export async function withWorker<T>(use: (ask: (job: Job) => Promise<Result>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
  const ask = (job: Job): Promise<Result> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        'code' in data ? reject(new QubError(data.code, data.message)) : resolve(data);
      worker.onerror = () => reject(new QubError('KEY_FAILED', 'The signing code did not load. Try again.'));
      worker.postMessage(job);
    });
  try {
    return await use(ask);
  } finally {
    worker.terminate();
  }
}
