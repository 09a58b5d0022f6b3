import { viewer as english } from './en/viewer.ts';

export type ViewerText = typeof english;

export interface Language {
  tag: string;
  /** In the language itself. */
  name: string;
  dir: 'ltr' | 'rtl';
  load(): Promise<{ viewer: ViewerText }>;
}

export const ENGLISH: Language = {
  tag: 'en',
  name: 'English',
  dir: 'ltr',
  load: async () => ({ viewer: english }),
};

export const LANGUAGES: Language[] = [
  ENGLISH,
  { tag: 'de', name: 'Deutsch', dir: 'ltr', load: () => import('./de/viewer.ts') },
  { tag: 'es', name: 'Español', dir: 'ltr', load: () => import('./es/viewer.ts') },
  { tag: 'fr', name: 'Français', dir: 'ltr', load: () => import('./fr/viewer.ts') },
  { tag: 'pt-BR', name: 'Português', dir: 'ltr', load: () => import('./pt-BR/viewer.ts') },
  { tag: 'ar', name: 'العربية', dir: 'rtl', load: () => import('./ar/viewer.ts') },
  { tag: 'ja', name: '日本語', dir: 'ltr', load: () => import('./ja/viewer.ts') },
  { tag: 'zh-Hans', name: '简体中文', dir: 'ltr', load: () => import('./zh-Hans/viewer.ts') },
];

export interface Choice {
  language: Language;
  /** The tag that was asked for, whose region says how dates are written. */
  locale: string;
}

function isWrittenAs(asked: Intl.Locale, { tag }: Language): boolean {
  const [theirs, ours] = [asked.maximize(), new Intl.Locale(tag).maximize()];
  return theirs.language === ours.language && theirs.script === ours.script;
}

/** The first of a reader's BCP 47 tags that we have words for, or else English. */
export function chooseLanguage(wanted: readonly string[]): Choice {
  for (const tag of wanted) {
    try {
      const asked = new Intl.Locale(tag.replaceAll('_', '-'));
      const language = LANGUAGES.find((ours) => isWrittenAs(asked, ours));
      if (language) return { language, locale: asked.baseName };
    } catch {
      // Not a language tag.
    }
  }
  return { language: ENGLISH, locale: 'en' };
}
