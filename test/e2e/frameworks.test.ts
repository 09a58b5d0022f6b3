// The components are the publishing guide's own text, built with the frameworks' development builds, which warn.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Lexer } from 'marked';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { embedSnippet } from '../../src/snippet.ts';
import { liveApp } from '../support/app.ts';
import { embedIn, newPage } from '../support/browser.ts';
import { NODE_MODULES, run } from '../support/consumer.ts';
import { hostSite } from '../support/host-site.ts';
import { tempFolder } from '../support/storage.ts';

const guide = readFileSync('docs/publishing.md', 'utf8');
const fence = (language: string) => new Lexer().lex(guide).find(({ lang }) => lang === language).text;

const server = await liveApp();
afterAll(() => server.close());
const seal = async (seconds) => (await server.seal({ unlock_at: server.now() + seconds })).delivery_url;
const [first, second, far] = [await seal(10), await seal(10), await seal(86_400)];
server.clock.set(server.now() + 60);

function compileVue(ssr: boolean) {
  const [, test] = /`compilerOptions\.isCustomElement: (.*?)`/.exec(guide);
  const compilerOptions = { isCustomElement: new Function(`return ${test}`)() };
  const { descriptor } = parse(fence('vue'), { templateParseOptions: compilerOptions });
  const templateOptions = { compilerOptions, ssr, ssrCssVars: [] };
  return compileScript(descriptor, { id: 'sealed', inlineTemplate: true, templateOptions }).content;
}

/** For each: the component, an app that prints its HTML, and one whose `start` and `show` a test calls. */
const FRAMEWORKS = {
  React: {
    component: () => fence('jsx'),
    server: `
      import { renderToString } from 'react-dom/server';
      import { Sealed } from './sealed.jsx';
      console.log(renderToString(<Sealed link={process.argv[2]} />));`,
    client: `
      import { StrictMode } from 'react';
      import { flushSync } from 'react-dom';
      import { createRoot, hydrateRoot } from 'react-dom/client';
      import { Sealed } from './sealed.jsx';
      const view = (link) => <StrictMode><Sealed link={link} onReveal={() => heard.push(link)} /></StrictMode>;
      window.start = (link) => {
        const root = app.firstChild ? hydrateRoot(app, view(link)) : createRoot(app);
        window.show = (next) => flushSync(() => root.render(view(next)));
        if (!app.firstChild) show(link);
      };`,
  },
  Vue: {
    component: compileVue,
    server: `
      import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      import Sealed from './sealed.jsx';
      console.log(await renderToString(createSSRApp(Sealed, { link: process.argv[2] })));`,
    client: `
      import { createApp, createSSRApp, h, nextTick, ref } from 'vue';
      import Sealed from './sealed.jsx';
      window.start = (first) => {
        const link = ref(first);
        const view = () => h(Sealed, { link: link.value, onReveal: () => heard.push(link.value) });
        (app.firstChild ? createSSRApp : createApp)(view).mount(app);
        window.show = (next) => ((link.value = next), nextTick());
      };`,
  },
};

/** Builds `main` in a user's project, and returns the file. */
async function built(component: string, main: string, ssr: boolean) {
  const outer = tempFolder();
  symlinkSync(NODE_MODULES, join(outer, 'node_modules'), 'junction');
  const root = join(outer, 'site');
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(resolve('.'), join(root, 'node_modules/qub-kit'), 'junction');
  writeFileSync(join(root, 'sealed.jsx'), component);
  writeFileSync(join(root, 'main.jsx'), main);
  const rolldownOptions = { input: join(root, 'main.jsx'), output: { entryFileNames: 'main.mjs' } };
  const flags = ['__VUE_OPTIONS_API__', '__VUE_PROD_DEVTOOLS__', '__VUE_PROD_HYDRATION_MISMATCH_DETAILS__'];
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    define: {
      'process.env.NODE_ENV': '"development"',
      ...Object.fromEntries(flags.map((flag) => [flag, true])),
    },
    build: { ssr, minify: false, rolldownOptions },
  });
  return join(root, 'dist/main.mjs');
}

/** Opens a site, and gathers its own errors and warnings. */
async function visit(files: Record<string, string>) {
  const [page, site] = [await newPage(), await hostSite(files)];
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (line) => {
    const fromScript = line.args().length > 0;
    if (fromScript && ['warning', 'error'].includes(line.type())) complaints.push(line.text());
  });
  await page.goto(site);
  return { page, complaints };
}

describe.for(Object.entries(FRAMEWORKS))('the guide’s %s component', ([, framework]) => {
  let script: string;
  let rendered: string;
  beforeAll(async () => {
    script = readFileSync(await built(framework.component(false), framework.client, false), 'utf8');
    const renderer = await built(framework.component(true), framework.server, true);
    rendered = await run('.', process.execPath, renderer, first);
  });

  test.for([
    ['rendered in the browser', { hydrated: false, late: false }],
    ['hydrated before the reveal', { hydrated: true, late: false }],
    ['hydrated after the reveal', { hydrated: true, late: true }],
  ])('%s, tells of each link’s reveal once and warns of nothing', async ([, { hydrated, late }]) => {
    // Far below the fold, the element has upgraded and waits.
    const { page, complaints } = await visit({
      '/': `<div id="app" style="margin-top:5000px">${hydrated ? rendered : ''}</div>
        <script>heard = []</script><script type="module" src="/app.js"></script>`,
      '/app.js': script,
    });
    async function reveal() {
      await page.locator('qub-embed').scrollIntoViewIfNeeded();
      await embedIn(page, 'revealed');
    }
    if (late) await reveal();
    await page.evaluate(`start('${first}')`);
    await reveal();
    await expect.poll(() => page.evaluate('heard')).toEqual([first]);

    await page.evaluate(`show('${first}')`);
    await page.evaluate(`show('${second}')`);
    await embedIn(page, 'revealed');
    expect(await page.evaluate('heard')).toEqual([first, second]);
    expect(complaints).toEqual([]);
  });
});

test('a Turbo morph keeps the state and the running frame, and a new link or a visit replaces them', async () => {
  const post = (heading: string, link: string) => `<script src="/turbo.js"></script>
    <meta name="turbo-refresh-method" content="morph"><body><h1>${heading}</h1>${embedSnippet(server.url, link)}`;
  const files = {
    '/': post('Soon', far),
    '/other': post('Other', far),
    '/turbo.js': readFileSync(join(NODE_MODULES, '@hotwired/turbo/dist/turbo.es2017-umd.js'), 'utf8'),
  };
  const { page, complaints } = await visit(files);
  async function refresh(heading: string, link: string) {
    files['/'] = post(heading, link);
    await page.evaluate(`Turbo.visit(location.href, { action: 'replace' })`);
    await page.getByRole('heading', { name: heading }).waitFor();
  }
  const frame = await embedIn(page, 'countdown');
  await refresh('Sooner', far);
  expect([await page.locator('qub-embed').getAttribute('state'), frame.isDetached()]).toEqual([
    'countdown',
    false,
  ]);

  await refresh('Now', first);
  await embedIn(page, 'revealed');
  await page.evaluate(`Turbo.visit('/other')`);
  await embedIn(page, 'countdown');
  await page.goBack();
  await embedIn(page, 'revealed');
  expect(complaints).toEqual([]);
});
