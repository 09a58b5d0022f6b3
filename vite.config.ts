import { existsSync, readdirSync } from 'node:fs';
import { type BuildEnvironmentOptions, defineConfig, type EnvironmentOptions, type Rolldown } from 'vite';
import { inlining } from './scripts/inline.ts';
import { lighterFrame } from './scripts/lighter-frame.ts';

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

/** Code for a frame. It is built as a library, which leaves out Vite's preloading helper. */
function frameBuild(name: string, entry: string, output: Rolldown.OutputOptions): EnvironmentOptions {
  const hashed = '[name]-[hash].js';
  return browserBuild(name, {
    lib: {
      entry: { [name]: entry },
      formats: [output.format === 'iife' ? 'iife' : 'es'],
      name: 'qub',
      cssFileName: name,
    },
    cssCodeSplit: output.codeSplitting !== false,
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      output: { entryFileNames: hashed, chunkFileNames: hashed, minify: true, comments: false, ...output },
    },
  });
}

export default defineConfig({
  // Relative, as the server may be mounted under any path.
  base: './',
  logLevel: 'error',
  plugins: [lighterFrame(), inlining],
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
    frame: frameBuild('frame', 'embed/frame/main.ts', {
      entryFileNames: 'iframe-app.js',
      // Small files compress badly, so all that a countdown needs is one.
      codeSplitting: {
        groups: [{ name: 'countdown', test: /embed\/frame\/(served\/start|views\/style)\.ts/ }],
      },
    }),
    open: frameBuild('open', 'embed/frame/open.ts', {
      codeSplitting: { groups: [{ name: 'early', test: /embed\/frame\/open-early\.ts/ }] },
    }),
    opener: frameBuild('opener', 'embed/frame/opener/thread.ts', {}),
    page: frameBuild('page', 'embed/page/main.ts', {
      format: 'iife',
      entryFileNames: 'page.js',
      codeSplitting: false,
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
