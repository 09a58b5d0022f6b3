import type { Message } from '../i18n.ts';

type Load = () => Promise<{ default: Record<string, Message> }>;

/** English is built in. */
const LOADERS: Record<string, Load> = {};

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
