// Steps of the build for code that goes inside an HTML file. The same sources always give the same bytes.
import type { Plugin, Rolldown } from 'vite';
import { contentPolicy, inline } from '../src/content-policy.ts';

/** A browser hashes a script as its parser leaves it, and these would end the element or change that text. */
function forElement(code: string): string {
  return code
    .replace(/<(?=!--|\/?script)/gi, '\\x3C')
    .replaceAll('\0', '\\x00')
    .replace(/\r\n?/g, '\n');
}

function lastStep(
  environment: string,
  step: (this: Rolldown.PluginContext, bundle: Rolldown.OutputBundle) => void,
): Plugin {
  return {
    name: `inline-${environment}`,
    enforce: 'post',
    applyToEnvironment: ({ name }) => name === environment,
    generateBundle(_, bundle) {
      step.call(this, bundle);
    },
  };
}

const chunksOf = (bundle: Rolldown.OutputBundle): Rolldown.OutputChunk[] =>
  Object.values(bundle).filter((file) => file.type === 'chunk');

/** Nothing can import from an inline script. So each leaves its exports in a global, where other chunks take them. */
const openApp = lastStep('open', function (bundle) {
  const chunks = chunksOf(bundle);
  const entry = chunks.find(({ isEntry }) => isEntry);
  const inlined = chunks.filter((chunk) => chunk === entry || entry?.imports.includes(chunk.fileName));
  if (inlined.length !== 2) return this.error('The app for an open qub must be two chunks.');
  const globals = new Map(inlined.map(({ fileName }, i) => [fileName, `self.qub${i}`]));
  const pairs = (names: string, flip: boolean): string =>
    names.replace(/([\w$]+) as ([\w$]+)/g, flip ? '$2:$1' : '$1:$2');
  for (const chunk of chunks) {
    chunk.code = chunk.code.replace(
      /import(?:\{([^}]*)\}from)?"\.\/([^"]+)";/g,
      (statement, names = '', file) =>
        globals.has(file) ? `const{${pairs(names, false)}}=${globals.get(file)};` : statement,
    );
    if (inlined.some(({ fileName }) => chunk.code.includes(`./${fileName}`)))
      this.error(`${chunk.fileName} still imports an inline script.`);
  }
  for (const chunk of inlined) {
    // The shell is at /embed/ID, and its chunks under /embed/v1/.
    for (const { fileName } of chunks)
      chunk.code = chunk.code.replaceAll(`./${fileName}`, `./v1/${fileName}`);
    // As a classic script it runs before the first view is laid out, where a module would wait for that.
    const code = chunk.code.replace(
      /export\{([^}]*)\};/,
      (_, names) => `${globals.get(chunk.fileName)}={${pairs(names, true)}};`,
    );
    // Its last line may be the comment of a source map.
    chunk.code = forElement(`(()=>{"use strict";${code}\n})()`);
  }
});

const exportedPage = lastStep('page', (bundle) => {
  for (const chunk of chunksOf(bundle)) chunk.code = forElement(chunk.code);
});

const verifier = lastStep('verifier', function (bundle) {
  const script = forElement(
    chunksOf(bundle)
      .map(({ code }) => code)
      .join(''),
  );
  const style = Object.values(bundle)
    .map((file) => (file.type === 'asset' ? Buffer.from(file.source) : ''))
    .join('');
  for (const name of Object.keys(bundle)) delete bundle[name];
  const policy = contentPolicy({
    'script-src': [inline(script)],
    'style-src': [inline(style)],
    'img-src': ['data:'],
  });
  const source = `<!doctype html>
<!-- qub-kit's verifier, under the Apache 2.0 licence. THIRD-PARTY-NOTICES.txt in its package covers its libraries. -->
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>Verify a proof · qub</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body class="verify">
<header class="site"><span class="wordmark"><span class="dot"></span>qub</span></header>
<main><noscript><p>This page does its work in your browser, which needs JavaScript.</p></noscript></main>
<script type="module">${script}</script>
`;
  this.emitFile({ type: 'asset', fileName: 'verifier.html', source });
});

export const inlining: Plugin[] = [openApp, exportedPage, verifier];
