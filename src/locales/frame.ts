import type { Translation } from './catalog.ts';

type Load = () => Promise<Translation>;

/** English is built in. */
const LOADERS: Record<string, Load> = {
  es: () => import('./es/first.ts'),
  fr: () => import('./fr/first.ts'),
  de: () => import('./de/first.ts'),
  'pt-BR': () => import('./pt-BR/first.ts'),
  ja: () => import('./ja/first.ts'),
  'zh-Hans': () => import('./zh-Hans/first.ts'),
  ar: () => import('./ar/first.ts'),
};

export interface Locale {
  /** The tag to give `Intl`: the one asked for, if its language is here. */
  tag: string;
  rtl: boolean;
  /** Both absent for English. */
  folder?: string;
  load?: Load;
}

/** Follows a BCP 47 tag from its language and script down to its language alone, and then to English. */
export function findLocale(wanted: string): Locale {
  // The first use of `Intl` takes a browser over 10 ms.
  if (/^(en(-[a-z]{2})?)?$/i.test(wanted)) return { tag: wanted || 'en', rtl: false };
  try {
    const asked = new Intl.Locale(wanted.replaceAll('_', '-'));
    const { language, script } = asked.maximize();
    const folder = Object.keys(LOADERS).find((name) =>
      [language, `${language}-${script}`].includes(name.replace(/-[A-Z]{2}$/, '')),
    );
    if (folder) return { tag: asked.baseName, rtl: script === 'Arab', folder, load: LOADERS[folder] };
    if (language === 'en') return { tag: asked.baseName, rtl: false };
  } catch {
    // Not a language tag.
  }
  return { tag: 'en', rtl: false };
}
