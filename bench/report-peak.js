// Preloaded into a process, to print its peak memory in KiB. On Linux, `maxRSS` starts from the parent's.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1];
  console.error('peak', own || process.resourceUsage().maxRSS);
});
