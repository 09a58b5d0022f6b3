// Builds dist/: the Node code with tsc, and the browser code with Vite.
import { execFileSync } from 'node:child_process';
import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import { createBuilder } from 'vite';

async function precompress(file) {
  const bytes = await readFile(file);
  await writeFile(`${file}.gz`, await promisify(gzip)(bytes, { level: 9 }));
  await writeFile(`${file}.br`, await promisify(brotliCompress)(bytes));
}

const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');

await rm('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
});
await chmod('dist/cli/main.js', 0o755);
await (await createBuilder()).buildApp();
const files = await readdir('dist/web', { recursive: true });
await Promise.all(
  files.filter((file) => /\.(js|css)$/.test(file)).map((file) => precompress(join('dist/web', file))),
);
await writeFile('dist/.built', '');
