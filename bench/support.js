import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export const median = (values) => percentile(values, 0.5);

/** Starts a script that prints its address first, in a process of its own. */
export async function startProcess(args) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const kill = () => child.kill();
  process.on('exit', kill);
  child.on('exit', () => process.off('exit', kill));
  const line = await Promise.race([once(child.stdout, 'data'), exited.then(() => undefined)]);
  if (!line) throw new Error(`${args.join(' ')} did not start.`);
  const stop = () => kill() && exited;
  return { url: String(line).trim(), pid: child.pid, stop };
}

/** An open practice server with no rate limit. Later `flags` override these. Nothing listens at its relay. */
export async function startServer(flags = [], data = mkdtempSync(join(tmpdir(), 'qub-bench-'))) {
  const defaults = ['--port', '0', '--data', data, '--beacon', 'practice', '--open', '--rate-limit', 'off'];
  const relay = flags.includes('--relay') ? [] : ['--relay', 'http://127.0.0.1:9'];
  const server = await startProcess(['dist/cli/main.js', 'serve', ...defaults, ...relay, ...flags]);

  async function seal(seconds, fields = {}) {
    const unlock_at = Math.ceil(Date.now() / 1000) + seconds;
    const response = await fetch(`${server.url}/api/v1/seal`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ title: 'The harbour vote', body: 'Seven votes to four.', unlock_at, ...fields }),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  async function stop() {
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  }
  return { ...server, data, seal, stop };
}
