// Runs `qub demo`, and after each edit rebuilds what it touched, with source maps, and starts the demo again.
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createBuilder } from 'vite';
import { STAMP, sources } from './fresh.js';

/** Polled, as fs.watch on Linux loses a file that an editor saves by renaming. */
const POLL_MS = 150;
const MODULE = /\/.*\.[cm]?ts$/;
const NODE_CODE = /^(src|server|cli|demo)\/.*\.[cm]?ts$/;
/** For each of Vite's environments, the modules that its last build did without. An edit to one of these spares it. */
const unused = Object.fromEntries(
  ['loader', 'frame', 'open', 'opener', 'page', 'pages'].map((name) => [name, new Set()]),
);

let flags = process.argv.slice(2);
let demo;
let next;

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs;
const isAlive = (child) => child?.exitCode === null && child.signalCode === null;

async function compile(files) {
  for (const file of files) rmSync(`dist/${file.replace(/ts$/, 'js')}`, { force: true });
  const config = {
    extends: '../tsconfig.build.json',
    // Without following imports, one file takes a fraction of the time of all.
    compilerOptions: { noResolve: true, types: [], declaration: false, inlineSourceMap: true },
    include: [],
    files: files.filter(changedAt).map((file) => `../${file}`),
  };
  if (config.files.length === 0) return;
  writeFileSync('dist/tsconfig.json', JSON.stringify(config));
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'dist']);
}

async function bundle(files) {
  const stale = Object.keys(unused).filter((name) => files.some((file) => !unused[name].has(file)));
  if (stale.length === 0) return;
  const used = new Set();
  const plugin = { name: 'used', moduleParsed: ({ id }) => void used.add(resolve(id)) };
  const builder = await createBuilder({
    logLevel: 'silent',
    // Inline, as the server sends no .map files.
    build: { sourcemap: 'inline' },
    plugins: [plugin],
    worker: { plugins: () => [plugin] },
  });
  for (const name of stale) {
    used.clear();
    unused[name].clear();
    await builder.build(builder.environments[name]);
    unused[name] = new Set(sources().filter((file) => MODULE.test(file) && !used.has(resolve(file))));
  }
}

function prepareNext() {
  if (isAlive(next)) return;
  next = fork('scripts/dev-demo.js', {
    execArgv: ['--enable-source-maps'],
    stdio: ['ignore', 'pipe', 2, 'ipc'],
  });
}

async function restart() {
  // Not asked to stop, as it would wait for the requests that an open tab holds.
  if (isAlive(demo) && demo.kill('SIGKILL')) await once(demo, 'exit');
  [demo, next] = [next, undefined];
  demo.send(flags, () => {});
  demo.stdout.on('data', (text) => process.stdout.write(text));
  demo.stdout.once('data', (addresses) => {
    const [port, blogPort] = String(addresses).match(/(?<=127\.0\.0\.1:)\d+/g) ?? [];
    if (blogPort) flags = [...process.argv.slice(2), '--port', port, '--blog-port', blogPort];
    prepareNext();
  });
  demo.on(
    'exit',
    (status) => status && console.error('The demo has stopped. The next edit starts it again.'),
  );
}

async function rebuild(files) {
  // These files are not a release's, so tests must build their own.
  rmSync(STAMP, { force: true });
  mkdirSync('dist', { recursive: true });
  await compile(files.filter((file) => NODE_CODE.test(file)));
  prepareNext();
  await bundle(files);
  await restart();
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
process.on('exit', () => {
  for (const child of [demo, next]) child?.kill('SIGKILL');
});

rmSync('dist', { recursive: true, force: true });
const unbuilt = new Set();
for (let before = new Map(); ; await sleep(POLL_MS)) {
  const now = new Map(sources().map((file) => [file, changedAt(file)]));
  const edited = [...before.keys(), ...now.keys()].filter((file) => before.get(file) !== now.get(file));
  before = now;
  if (edited.length === 0) continue;
  for (const file of edited) unbuilt.add(file);
  console.error('\nBuilding…');
  await rebuild([...unbuilt]).then(
    () => unbuilt.clear(),
    (error) => console.error(`${error.stdout || error.message}\nWaiting for the next edit.`),
  );
}
