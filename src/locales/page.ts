// A page is one file, so it holds every language.

import { page as ar } from './ar/page.ts';
import type { PageText } from './catalog.ts';
import { page as de } from './de/page.ts';
import { page as en } from './en/page.ts';
import { page as es } from './es/page.ts';
import { page as fr } from './fr/page.ts';
import { page as ja } from './ja/page.ts';
import { page as pt } from './pt-BR/page.ts';
import { page as zh } from './zh-Hans/page.ts';

const TRANSLATED: Partial<Record<string, PageText>> = { de, es, fr, 'pt-BR': pt, ja, 'zh-Hans': zh, ar };

export function pageText(folder = 'en'): PageText {
  return TRANSLATED[folder] ?? en;
}
