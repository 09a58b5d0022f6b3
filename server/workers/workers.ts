import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { QubError } from '../../src/errors.ts';
import { builtFile } from '../package-files.ts';
import type { Call, Outcome } from './worker.ts';

type Functions<Module> = Record<keyof Module, (...args: never[]) => unknown>;

/** Calls one of a module's functions on a worker thread. Arguments and results are copied across. */
export type Tasks<Module extends Functions<Module>> = <Name extends keyof Module & string>(
  name: Name,
  ...args: Parameters<Module[Name]>
) => Promise<Awaited<ReturnType<Module[Name]>>>;

const MAX_QUEUE = 1000;

/** The threads that keep curve arithmetic and other long work off the event loop. */
export class Workers {
  readonly #pool = new Piscina({
    filename: pathToFileURL(builtFile('server/workers/worker.js')).href,
    minThreads: 1,
    // At least two, so that one long task never holds up a reveal.
    maxThreads: Math.max(2, availableParallelism()),
    idleTimeout: 60_000,
  });

  /** `path` names a module under `server/` without its ending, such as `qubs/tasks`. */
  tasks<Module extends Functions<Module>>(path: string): Tasks<Module> {
    const module = pathToFileURL(builtFile('server', `${path}.js`)).href;
    return (name, ...args) => this.#run({ module, name, args });
  }

  async #run<T>(call: Call): Promise<T> {
    if (this.#pool.queueSize >= MAX_QUEUE) {
      throw new QubError('BUSY', 'The server has too much work queued. Try again shortly.', {
        kind: 'unavailable',
        details: { retry_after: 5 },
      });
    }
    const outcome: Outcome<T> = await this.#pool.run(call);
    if ('value' in outcome) return outcome.value;
    const { code, message, ...options } = outcome.failure;
    throw new QubError(code, message, options);
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
