const TICK_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/**
 * Runs `work`, and on a terminal keeps one line of stderr up to date with `describe()` and the time taken.
 * The line is gone once the work ends. A pipe or a log gets nothing.
 */
export async function withProgress<T>(describe: () => string, work: () => T | Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work();
  const started = performance.now();
  const show = (): void => {
    const seconds = Math.floor((performance.now() - started) / 1000);
    const line = `${describe()}…${seconds > 0 ? ` ${seconds} s` : ''}`;
    // A line that wraps could not be cleared.
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  show();
  const timer = setInterval(show, TICK_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  }
}
