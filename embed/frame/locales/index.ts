import type { Translation } from './catalog.ts';

type Load = () => Promise<Translation>;

/** English is built in. */
const LOADERS: Record<string, Load> = {
  es: () => import('./first/es.ts'),
  fr: () => import('./first/fr.ts'),
  de: () => import('./first/de.ts'),
  pt: () => import('./first/pt-BR.ts'),
  ja: () => import('./first/ja.ts'),
  'zh-Hans': () => import('./first/zh-Hans.ts'),
  ar: () => import('./first/ar.ts'),
};

export interface Locale {
  /** The tag to give `Intl`: the one asked for, if its language is here. */
  tag: string;
  rtl: boolean;
  load?: Load;
}

/** Follows a BCP 47 tag from its language and script down to its language alone, and then to English. */
export function findLocale(wanted: string): Locale {
  try {
    const asked = new Intl.Locale(wanted.replaceAll('_', '-'));
    const { language, script } = asked.maximize();
    const load = LOADERS[`${language}-${script}`] ?? LOADERS[language];
    if (load || language === 'en') return { tag: asked.baseName, rtl: script === 'Arab', load };
  } catch {
    // Not a language tag.
  }
  return { tag: 'en', rtl: false };
}
