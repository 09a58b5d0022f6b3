// The licence notices of the packages whose code is in our bundles. Vite's `build.license` writes a file for each
// bundle, and passes over workers' bundles and Vite's own helpers.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const BUNDLERS_HELPER = /^\0(vite|rolldown)\//;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Minifying drops these. They are all that some packages say of code that they have bundled in turn. */
const LEGAL_COMMENT = /^\/\*!.*?\*\/$/gms;

function folderOf(moduleId) {
  const bundler = BUNDLERS_HELPER.exec(moduleId)?.[1];
  return bundler ? join('node_modules', bundler) : PACKAGE_FOLDER.exec(moduleId)?.[0];
}

const read = (...path) => readFileSync(join(...path), 'utf8').trim();

function noticeOf(folder, modules) {
  const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
  const texts = readdirSync(folder)
    .filter((file) => NOTICE_FILE.test(file))
    // Vite's file goes on to the licences of its own build tools, of which no bundle holds any.
    .map((file) => read(folder, file).split('\n# Licenses of bundled dependencies')[0]);
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but states no licence.`);
    const by = author ? `, by ${author.name ?? author}` : '';
    texts.push(`Licensed as ${license}${by}. The package has no licence file.`);
  }
  const comments = modules.filter(existsSync).flatMap((file) => read(file).match(LEGAL_COMMENT) ?? []);
  return [`${'='.repeat(80)}\n${name} ${version}`, ...texts, ...new Set(comments)].join('\n\n');
}

function noticesOf(moduleIds) {
  const modules = [...new Set(moduleIds)].sort();
  const folders = new Set(modules.map(folderOf).filter(Boolean));
  const modulesIn = (folder) => modules.filter((id) => folderOf(id) === folder);
  return [...folders]
    .map((folder) => noticeOf(folder, modulesIn(folder)))
    .sort()
    .join('\n\n');
}

/**
 * Build with `config`, whatever the environments, and `text()` then has the notices of all that was bundled.
 * An exported page is published on its own, so its script carries its notices as a comment.
 */
export function collectNotices() {
  const bundled = [];
  const plugin = {
    name: 'notices',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle).filter(({ moduleIds }) => moduleIds)) {
        bundled.push(...chunk.moduleIds);
        if (this.environment?.name === 'page')
          chunk.code += `\n${noticesOf(chunk.moduleIds).replace(/^/gm, '// ')}\n`;
      }
    },
  };
  const text = () => `The bundles in this folder hold code from these packages.\n\n${noticesOf(bundled)}\n`;
  return { config: { plugins: [plugin], worker: { plugins: () => [plugin] } }, text };
}
