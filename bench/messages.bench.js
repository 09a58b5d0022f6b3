// Messages made to be slow: each fills the size limit with one pattern.
import { runInNewContext } from 'node:vm';
import { Lexer } from 'marked';
import { MAX_TEXT_BYTES } from '../dist/src/qub/salt.js';
import { launchBrowser } from '../scripts/browser.js';
import { coldPage, marksAt, snippet, startBlog } from './browser.js';
import { startServer } from './support.js';

const PEER_LIMIT_MS = 3000;

const fill = (unit, bytes = MAX_TEXT_BYTES - 1) => unit.repeat(bytes / Buffer.byteLength(unit));

const MESSAGES = {
  'one sentence, for scale': 'Seven votes to **four**.',
  'stairs of quotes': Array.from({ length: 300 }, (_, line) => `${'>'.repeat(300 - line)}a`).join('\n'),
  'nested emphasis': `${fill('*a **b ', 25_000)}c${fill('** d* e', 25_000)}`,
  'a wide table': ['|a', '|-', '|b'].map((cell) => fill(cell, 17_000)).join('\n'),
  'as many marks as are drawn': fill('- *a* bbbb cccc dddd eeee ffff gggg hh\n'),
  'short paragraphs': fill('a\n\n'),
  'open links and code': fill('[a](\\`` <a '),
  'one word': fill('W'),
  'stacked accents': `a${fill('\u0316')}`,
  'changes of direction': fill('aא'),
  'changes of font': fill('a水😀ع'),
  tabs: `a${fill('\t', 51_000)}b`,
};

function markedTime(text) {
  const start = performance.now();
  try {
    runInNewContext('lex()', { lex: () => new Lexer().lex(text) }, { timeout: PEER_LIMIT_MS });
    return `${Math.round(performance.now() - start)} ms`;
  } catch (error) {
    return error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? `over ${PEER_LIMIT_MS} ms` : 'throws';
  }
}

export async function measure() {
  const [server, blog, browser] = await Promise.all([startServer(), startBlog(), launchBrowser()]);
  const rows = [];
  for (const [name, body] of Object.entries(MESSAGES)) {
    const { delivery_url } = await server.seal(5, { body });
    const [frame, preview] = await coldPage(browser, async (page) => {
      const { signatureAt, textAt } = await marksAt(page, blog.show(snippet(server, delivery_url)));
      await page.goto(server.url);
      return [textAt - signatureAt, await page.locator('#text').evaluate(timePreview, body)];
    });
    rows.push({
      measure: `Signature to text, and the preview: ${name}`,
      ours: `${Math.round(frame)} ms, ${Math.round(preview)} ms`,
      peer: `marked, parsing alone: ${markedTime(body)}`,
      target: '≤ 1,000 ms',
      met: Math.max(frame, preview) <= 1000,
    });
  }
  await Promise.all([browser.close(), blog.close(), server.stop()]);
  return rows;
}

/** Runs in the compose page. The field itself is hidden, as its layout is the browser's work and not ours. */
function timePreview(field, text) {
  field.style.display = 'none';
  field.value = text;
  const start = performance.now();
  field.dispatchEvent(new Event('input', { bubbles: true }));
  if (!document.querySelector('.preview .prose').offsetHeight) throw new Error('There is no preview.');
  return performance.now() - start;
}
