import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import type { Context } from 'hono';
import { QubError } from '../../../src/errors.ts';
import { acceptsEncoding } from '../../core/http/compressed.ts';
import { allowInIsolatedPages, isFresh } from '../../core/http/headers.ts';
import { builtFile } from '../../core/package-files.ts';

/** What Vite's manifest says of one output file. */
interface Chunk {
  file: string;
  imports?: string[];
  css?: string[];
}

export interface Entry {
  script: string;
  /** Everything that `script` imports before it runs. */
  imports: string[];
  styles: string[];
}

const TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};
const ENCODINGS = [
  ['br', '.br'],
  ['gzip', '.gz'],
] as const;

/** The output of one browser build, held in memory with its precompressed copies. */
export class Bundle {
  readonly #files = new Map<string, { bytes: Buffer<ArrayBuffer>; version: string }>();
  readonly #manifest: Record<string, Chunk>;

  constructor(name: 'loader' | 'frame' | 'open' | 'opener' | 'page' | 'pages') {
    const folder = builtFile('web', name);
    if (!existsSync(folder))
      throw new QubError('NOT_BUILT', 'The browser code is missing. Run `npm run build`.');
    for (const file of readdirSync(folder)) this.#hold(file, readFileSync(join(folder, file)));
    this.#manifest = JSON.parse(this.text('manifest.json'));
  }

  /** Serves `text` in place of a built file. It compresses on this thread, so it is for small files. */
  replace(file: string, text: string): void {
    this.#hold(file, Buffer.from(text));
    this.#hold(`${file}.gz`, gzipSync(text, { level: 9 }));
    this.#hold(`${file}.br`, brotliCompressSync(text));
  }

  has(file: string): boolean {
    return this.#files.has(file);
  }

  text(file: string): string {
    return this.#file(file).bytes.toString();
  }

  /** Changes whenever the file does. */
  version(file: string): string {
    return this.#file(file).version;
  }

  /** The files built from a source file, such as `pages/compose/main.ts`. */
  entry(source: string): Entry {
    const entry = this.#manifest[source];
    if (!entry) throw new Error(`${source} is not in the build.`);
    const chunks = new Set([entry]);
    for (const { imports = [] } of chunks) {
      for (const name of imports) chunks.add(this.#manifest[name] ?? entry);
    }
    return {
      script: entry.file,
      imports: [...chunks].slice(1).map(({ file }) => file),
      styles: [...chunks].reverse().flatMap(({ css = [] }) => css),
    };
  }

  send(c: Context, file: string, cacheControl: string): Response {
    const type = TYPES[extname(file)];
    if (!type) throw noSuchFile();
    const [encoding, suffix = ''] =
      ENCODINGS.find(([name, end]) => acceptsEncoding(c, name) && this.#files.has(file + end)) ?? [];
    const { bytes, version } = this.#file(file + suffix);
    c.header('Vary', 'Accept-Encoding');
    allowInIsolatedPages(c);
    if (isFresh(c, cacheControl, version)) return c.body(null, 304);
    return c.body(bytes, 200, { 'Content-Type': type, ...(encoding && { 'Content-Encoding': encoding }) });
  }

  #hold(file: string, bytes: Buffer<ArrayBuffer>): void {
    this.#files.set(file, { bytes, version: hash('sha1', bytes).slice(0, 16) });
  }

  #file(file: string): { bytes: Buffer<ArrayBuffer>; version: string } {
    const found = this.#files.get(file);
    if (!found) throw noSuchFile();
    return found;
  }
}

function noSuchFile(): QubError {
  return new QubError('NOT_FOUND', 'This release has no such file. Reload the page.', { kind: 'missing' });
}
