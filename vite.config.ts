import { existsSync, readdirSync } from 'node:fs';
import { type BuildEnvironmentOptions, defineConfig, type EnvironmentOptions, type Rolldown } from 'vite';
import { lighterFrame } from './scripts/lighter-frame.ts';
import { verifierFile } from './scripts/single-file.ts';

const pages = readdirSync('pages').filter((folder) => existsSync(`pages/${folder}/main.ts`));

function browserBuild(name: string, build: BuildEnvironmentOptions): EnvironmentOptions {
  return {
    consumer: 'client',
    build: {
      outDir: `dist/web/${name}`,
      assetsDir: '',
      manifest: 'manifest.json',
      // Newer than Vite's default, for light-dark().
      target: ['chrome123', 'firefox120', 'safari17.5'],
      modulePreload: false,
      reportCompressedSize: false,
      ...build,
    },
  };
}

/** Small files compress badly, so all that a countdown needs is two: what the opener shares, and the rest. */
const COUNTDOWN_CHUNKS: Rolldown.CodeSplittingGroup[] = [
  {
    name: 'shared',
    tags: ['$initial'],
    test: /@noble\/hashes|src\/(errors|bytes|beacon\/chain|timelock\/(age-header|stanza))\.ts/,
    minShareCount: 2,
  },
  { name: 'countdown', test: /embed\/frame\/(app|views\/style)\.ts/ },
];

export default defineConfig({
  // Relative, as the server may be mounted under any path.
  base: './',
  logLevel: 'error',
  plugins: [lighterFrame(), verifierFile()],
  builder: {
    async buildApp(builder) {
      for (const environment of Object.values(builder.environments)) {
        // Vite adds "client" by itself, for an index.html.
        if (environment.name !== 'client') await builder.build(environment);
      }
    },
  },
  environments: {
    // The `qub` command. Node 20 spends about 1 ms on each module that it loads, and these libraries have 400.
    command: {
      consumer: 'server',
      resolve: {
        noExternal: [
          'kysely',
          'zod',
          'hono',
          '@hono/zod-openapi',
          '@asteasolutions/zod-to-openapi',
          '@hono/zod-validator',
          'openapi3-ts',
          '@hono/node-server',
        ],
      },
      build: {
        outDir: 'dist/cli',
        emptyOutDir: false,
        target: 'node20',
        reportCompressedSize: false,
        rolldownOptions: { input: 'cli/main.ts', output: { chunkFileNames: 'parts/[name]-[hash].js' } },
      },
    },
    loader: browserBuild('loader', {
      rolldownOptions: {
        input: 'embed/loader/qub-embed.ts',
        output: { format: 'iife', entryFileNames: 'loader.js' },
      },
    }),
    // The qub-embed package: the loader as one module, left readable.
    element: browserBuild('element', {
      outDir: 'packages/qub-embed/dist',
      manifest: false,
      minify: false,
      lib: { entry: 'embed/loader/qub-embed.ts', formats: ['es'], fileName: 'embed/loader/qub-embed' },
    }),
    frame: browserBuild('frame', {
      // Built as a library, which leaves out Vite's preloading helper.
      lib: {
        entry: {
          app: 'embed/frame/main.ts',
          opener: 'embed/frame/opener/thread.ts',
          connection: 'embed/frame/opener/connection.ts',
        },
        formats: ['es'],
      },
      cssCodeSplit: true,
      rolldownOptions: {
        output: {
          entryFileNames: ({ name }) => (name === 'app' ? 'iframe-app.js' : '[name]-[hash].js'),
          chunkFileNames: '[name]-[hash].js',
          minify: true,
          comments: false,
          codeSplitting: { groups: COUNTDOWN_CHUNKS },
        },
      },
    }),
    // Left readable, as it is for those who would read it.
    verifier: browserBuild('verifier', {
      outDir: 'dist',
      emptyOutDir: false,
      manifest: false,
      minify: false,
      lib: { entry: 'pages/verify/alone.ts', formats: ['es'] },
      rolldownOptions: { output: { codeSplitting: false } },
    }),
    pages: browserBuild('pages', {
      rolldownOptions: { input: Object.fromEntries(pages.map((name) => [name, `pages/${name}/main.ts`])) },
    }),
  },
});
