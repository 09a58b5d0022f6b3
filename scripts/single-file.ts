// Turns a build of one script and its styles into one HTML file. The same sources always give the same bytes.
import { hash } from 'node:crypto';
import type { Plugin, Rolldown } from 'vite';

const allow = (text: string): string => `'sha256-${hash('sha256', text, 'base64')}'`;

/** Takes the script and the styles out of a bundle, in a form that can stand inside their elements. */
function takeParts(bundle: Rolldown.OutputBundle): { script: string; style: string } {
  const parts = { script: '', style: '' };
  for (const [name, file] of Object.entries(bundle)) {
    if (file.type === 'chunk') parts.script += file.code;
    else parts.style += Buffer.from(file.source).toString();
    delete bundle[name];
  }
  // A browser hashes the text as its parser leaves it, and these would end the element or change that text.
  const script = parts.script
    .replace(/<(?=!--|\/?script)/gi, '\\x3C')
    .replaceAll('\0', '\\0')
    .replace(/\r\n?/g, '\n');
  return { ...parts, script };
}

export function verifierFile(): Plugin {
  return {
    name: 'verifier-file',
    enforce: 'post',
    applyToEnvironment: ({ name }) => name === 'verifier',
    generateBundle(_, bundle) {
      const { script, style } = takeParts(bundle);
      const source = `<!doctype html>
<!-- qub-kit's verifier, under the Apache 2.0 licence. THIRD-PARTY-NOTICES.txt in its package covers its libraries. -->
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}; img-src data:; base-uri 'none'; form-action 'none'">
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
    },
  };
}
