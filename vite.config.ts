import { existsSync, readdirSync } from 'node:fs';
import { type BuildEnvironmentOptions, defineConfig, type EnvironmentOptions } from 'vite';

const pages = readdirSync('pages')
  .map((folder) => `pages/${folder}/main.ts`)
  .filter(existsSync);

function browserBuild(
  name: string,
  rolldownOptions: BuildEnvironmentOptions['rolldownOptions'],
): EnvironmentOptions {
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
      rolldownOptions,
    },
  };
}

export default defineConfig({
  // Relative, as the server may be mounted under any path.
  base: './',
  logLevel: 'warn',
  builder: {
    async buildApp(builder) {
      for (const name of ['loader', 'frame', 'pages']) {
        const environment = builder.environments[name];
        if (environment) await builder.build(environment);
      }
    },
  },
  environments: {
    loader: browserBuild('loader', {
      input: 'embed/loader/qub-embed.ts',
      output: { format: 'iife', entryFileNames: 'loader.js' },
    }),
    frame: browserBuild('frame', {
      input: { app: 'embed/frame/main.ts', opener: 'embed/frame/opener/thread.ts' },
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: ({ name }) => (name === 'app' ? 'iframe-app.js' : '[name]-[hash].js') },
    }),
    pages: browserBuild('pages', {
      input: Object.fromEntries(pages.map((path) => [path.split('/')[1], path])),
    }),
  },
});
