import type { PageConfig } from '../../src/client/page-config.ts';
import './page.css';

export function element(selector: string): HTMLElement {
  const found = document.querySelector<HTMLElement>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** What the server wrote into this page. `Extra` is what that page's own route adds. */
export function pageConfig<Extra = unknown>(): PageConfig & Extra {
  return JSON.parse(element('#config').textContent);
}
