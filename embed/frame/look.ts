import type { Look } from '../messages.ts';
import { setLanguage } from './i18n.ts';

export function lookInUrl(query: URLSearchParams): Look {
  const get = (name: string): string => query.get(name) ?? '';
  return { lang: get('lang'), theme: get('theme'), accent: get('accent') };
}

/** The accent only ever colours decoration, never text, so no accent can spoil the contrast. */
export function applyLook({ lang, theme, accent }: Look, otherwise: string): Promise<void> {
  const root = document.documentElement;
  root.dataset.theme = theme;
  root.style.setProperty('--accent', CSS.supports('color', accent) ? accent : '');
  return setLanguage(lang || otherwise);
}
