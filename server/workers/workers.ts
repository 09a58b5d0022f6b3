import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { QubError } from '../../src/errors.ts';
import { builtFile } from '../package-files.ts';
import type { Call, Outcome } from './call.ts';

type Functions<Module> = Record<keyof Module, (...args: never[]) => unknown>;

/** Calls one of a module's functions on a worker thread. Arguments and results are copied across. */
export type Tasks<Module extends Functions<Module>> = <Name extends keyof Module & string>(
  name: Name,
  ...args: Parameters<Module[Name]>
) => Promise<Awaited<ReturnType<Module[Name]>>>;

/** `large` is for work that takes seconds and hundreds of megabytes. */
export type TaskSize = 'usual' | 'large';

const MAX_QUEUE = 1000;
const filename = pathToFileURL(builtFile('server/workers/worker.cjs')).href;

/** The threads that keep curve arithmetic and other long work off the event loop. */
export class Workers {
  readonly #pools: Record<TaskSize, Piscina> = {
    // At least two, so that one slow task never holds up a reveal.
    usual: new Piscina({
      filename,
      minThreads: 1,
      maxThreads: Math.max(2, availableParallelism()),
      idleTimeout: 60_000,
    }),
    // One at a time, on a thread that soon ends, as only that gives all its memory back.
    large: new Piscina({ filename, minThreads: 0, maxThreads: 1, idleTimeout: 500 }),
  };

  /** `path` names a module under `server/` without its ending, such as `qubs/tasks`. */
  tasks<Module extends Functions<Module>>(path: string, size: TaskSize = 'usual'): Tasks<Module> {
    const module = pathToFileURL(builtFile('server', `${path}.js`)).href;
    return (name, ...args) => this.#run(this.#pools[size], { module, name, args });
  }

  async #run<T>(pool: Piscina, call: Call): Promise<T> {
    if (pool.queueSize >= MAX_QUEUE) {
      throw new QubError('BUSY', 'The server has too much work queued. Try again shortly.', {
        kind: 'unavailable',
        details: { retry_after: 5 },
      });
    }
    const outcome: Outcome<T> = await pool.run(call);
    if ('value' in outcome) return outcome.value;
    const { code, message, ...options } = outcome.failure;
    throw new QubError(code, message, options);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#pools).map((pool) => pool.destroy()));
  }
}
