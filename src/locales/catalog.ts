import type { card } from './en/card.ts';
import type { checks } from './en/checks.ts';
import type { documents } from './en/documents.ts';
import type { draw } from './en/draw.ts';
import type { mail } from './en/mail.ts';
import type { page } from './en/page.ts';
import type { problems } from './en/problems.ts';
import type { reactions } from './en/reactions.ts';
import type { revealed } from './en/revealed.ts';
import type { signers } from './en/signers.ts';
import type { stamps } from './en/stamps.ts';

/** Text with `{name}` placeholders, or its plural forms, chosen by `count`. */
export type Message = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

/** A translation comes in two files, so that a countdown downloads only the words that it can say. */
export type FirstText = Record<keyof (typeof card & typeof problems), Message>;
export type LaterText = Record<
  keyof (typeof checks &
    typeof documents &
    typeof draw &
    typeof reactions &
    typeof revealed &
    typeof signers &
    typeof stamps),
  Message
>;

export interface Translation {
  first: FirstText;
  later(): Promise<{ later: LaterText }>;
}

export type PageText = typeof page;
export type MailText = typeof mail;
