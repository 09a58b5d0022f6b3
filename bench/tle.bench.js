// Pipes TLE_BENCH_MB megabytes (1,000 unless set) through `qub tle` and back, and reads each side's peak memory.
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { startServer } from './support.js';

const MEGABYTES = Number(process.env.TLE_BENCH_MB ?? 1000);
const BUDGET_MB = 200;
const REPORT_PEAK = new URL('report-peak.js', import.meta.url).href;

function start(args) {
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, ...args]);
  const peak = text(child.stderr).then((printed) => {
    const kibibytes = /^peak (\d+)\n$/.exec(printed)?.[1];
    if (!kibibytes) throw new Error(printed);
    return Math.round((kibibytes * 1024) / 1e6);
  });
  return { child, peak };
}

/** Sends the data through the commands in a row, and checks that it comes out as it went in. */
async function through(...commands) {
  const started = performance.now();
  const steps = commands.map(start);
  const [sent, received] = [createHash('sha256'), createHash('sha256')];
  function* data() {
    const megabyte = randomBytes(1e6);
    for (let i = 0; i < MEGABYTES; i++) {
      sent.update(megabyte);
      yield megabyte;
    }
  }
  const sources = [data(), ...steps.map(({ child }) => child.stdout)];
  const sinks = [...steps.map(({ child }) => child.stdin), received];
  const [peaks] = await Promise.all([
    Promise.all(steps.map(({ peak }) => peak)),
    ...sources.map((source, i) => pipeline(source, sinks[i])),
  ]);
  if (!sent.digest().equals(received.read())) throw new Error('The data came back changed.');
  return { peaks, seconds: ((performance.now() - started) / 1000).toFixed(1) };
}

export async function measure() {
  const server = await startServer();
  try {
    const { chain } = await (await fetch(`${server.url}/api/v1/status`)).json();
    const tle = ['dist/cli/main.js', 'tle', '-n', `${server.url}/drand`, '-c', chain.hash];
    const bare = await through(['-e', 'process.stdin.pipe(process.stdout)']);
    const rows = [];
    for (const [form, flags] of Object.entries({ binary: [], armored: ['-a'] })) {
      const { peaks, seconds } = await through([...tle, '-f', '-r', '1', ...flags], [...tle, '-d']);
      rows.push({
        measure: `\`qub tle\`, ${MEGABYTES} MB, ${form}: peak memory to encrypt, to decrypt`,
        ours: `${peaks.join(' MB, ')} MB (both in ${seconds} s)`,
        peer: `Node copying a pipe: ${bare.peaks[0]} MB`,
        target: `≤ ${BUDGET_MB} MB`,
        met: Math.max(...peaks) <= BUDGET_MB,
        enforced: true,
      });
    }
    return rows;
  } finally {
    await server.stop();
  }
}
