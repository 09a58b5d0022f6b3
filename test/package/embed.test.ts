import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, useBrowser } from '../support/browser.ts';
import { tempFolder } from '../support/storage.ts';

const newPage = useBrowser();
const [element] = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0].declarations;
const names = (list) => list.map(({ name }) => name).sort();

/** What a bundler makes of a user's `import 'qub-kit/embed'`. */
async function bundled() {
  const root = tempFolder();
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(resolve('.'), join(root, 'node_modules/qub-kit'), 'junction');
  writeFileSync(join(root, 'main.js'), "import 'qub-kit/embed';");
  const options = { write: false, rolldownOptions: { input: join(root, 'main.js') } };
  return (await build({ root, configFile: false, logLevel: 'error', build: options })).output[0].code;
}

test('the import survives a bundler, and the element is what its manifest says', async () => {
  await using server = await liveApp();
  const { tx_id } = await server.seal({ unlock_at: server.now() + 3600 });
  const page = await newPage();
  await page.goto(await hostPage(`<qub-embed qub="${tx_id}" server="${server.url}"></qub-embed>`));
  await page.addScriptTag({ type: 'module', content: await bundled() });
  await embedIn(page, 'countdown');

  const real = await page.evaluate((tag) => {
    const { observedAttributes, prototype } = customElements.get(tag);
    const members = Object.getOwnPropertyNames(prototype).filter(
      (name) => !/Callback$|^constructor$/.test(name),
    );
    return { attributes: [...observedAttributes, 'state'].sort(), members: members.sort() };
  }, element.tagName);
  expect(real).toEqual({ attributes: names(element.attributes), members: names(element.members) });
});
