// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['src', 'embed', 'pages', 'server', 'cli', 'demo', 'scripts'];

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(why, command) {
  console.error(why);
  execSync(command, { stdio: ['ignore', 2, 2] });
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('Installing dependencies…', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

const files = SOURCES.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
);
const built = changedAt('dist/.built');
if ([...files, 'vite.config.ts', 'package-lock.json'].some((file) => changedAt(file) > built)) {
  run('Building…', 'node scripts/build.js');
}

if (process.argv.includes('--browser')) {
  const { findBrowser } = await import('./browser.js');
  if (!findBrowser()) {
    run(
      'No Chromium or Chrome on PATH or in CHROME_PATH. Installing one…',
      'npx playwright-core install chromium',
    );
  }
}
