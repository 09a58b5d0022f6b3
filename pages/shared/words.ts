// A page speaks English until it calls `followReader`. The choice is made here in the browser, so the server's
// HTML is the same for everyone and any cache may keep it.
import { html, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { viewer as english } from '../../src/locales/en/viewer.ts';
import { type Choice, chooseLanguage, ENGLISH, type ViewerText } from '../../src/locales/viewer.ts';

export type Key = keyof ViewerText;

export interface Words extends Choice {
  text: ViewerText;
}

let words: Words = {
  ...chooseLanguage(navigator.languages.filter((tag) => /^en\b/.test(tag))),
  text: english,
};

export function pageWords(): Words {
  return words;
}

/** If the words cannot be fetched, the page's own stand in. */
export async function loadWords(choice: Choice): Promise<Words> {
  return choice.language.load().then(
    ({ viewer }) => ({ ...choice, text: viewer }),
    () => words,
  );
}

export function t(key: Key): string {
  return words.text[key];
}

/** A sentence with `{name}` placeholders. Each value is isolated, so that it cannot reorder the words around it. */
export function sentence(key: Key, values: Record<string, string | TemplateResult>): TemplateResult {
  const parts = t(key).split(/\{(\w+)\}/);
  return html`${parts.map((part, index) => (index % 2 ? html`<bdi>${values[part]}</bdi>` : part))}`;
}

/** What went wrong in the reader's language, and then why, which the server and the library say in English. */
export function failure(key: Key, error: unknown): TemplateResult {
  return html`${t(key)} <bdi lang="en">${messageOf(error)}</bdi>`;
}

/** The link's `?lang=` comes first, and then the browser's languages in their order. */
export function readerLanguage(): Choice {
  return chooseLanguage([new URLSearchParams(location.search).get('lang') ?? '', ...navigator.languages]);
}

const isKey = (name: string | undefined): name is Key => name !== undefined && Object.hasOwn(english, name);

/** Loads the reader's language, and translates what the server has marked with `data-say`. */
export async function followReader(): Promise<void> {
  words = await loadWords(readerLanguage());
  Object.assign(document.documentElement, { lang: words.locale, dir: words.language.dir });
  if (words.language === ENGLISH) return;
  for (const element of document.querySelectorAll<HTMLElement>('[data-say]')) {
    const { say } = element.dataset;
    if (isKey(say)) element.textContent = t(say);
  }
  document.querySelector('.site nav')?.setAttribute('aria-label', t('nav'));
  const heading = document.querySelector('h1[data-say]');
  if (heading) document.title = `${heading.textContent} · qub`;
}
