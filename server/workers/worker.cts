// The entry point of every worker thread. It is CommonJS because Piscina loads it with `require`,
// and Node aborts the whole process if a thread is ended while it requires an ES module.
import type { Call, Outcome } from './call.ts';

module.exports = async (call: Call): Promise<Outcome<unknown>> => (await import('./call.ts')).run(call);
