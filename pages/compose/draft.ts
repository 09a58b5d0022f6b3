import { utf8 } from '../../src/bytes.ts';
import { createClient } from '../../src/client/client.ts';
import type { PageConfig } from '../../src/client/page-config.ts';
import { viewerLink } from '../../src/links.ts';
import type { Intent } from '../../src/qub/intent.ts';
import { type Clock, unixNow } from '../../src/time.ts';
import { resolveWhen, type When } from '../shared/when.ts';

/** What the author has typed. It lives in this page's memory and nowhere else. */
export interface Draft {
  text: string;
  title: string;
  intent: Intent | undefined;
  when: When;
  private: boolean;
  apiKey: string;
}

export interface Published {
  link: string;
  unlockAt: number;
  private: boolean;
}

export const EMPTY_DRAFT: Draft = {
  text: '',
  title: '',
  intent: undefined,
  when: { seconds: 3600 },
  private: false,
  apiKey: '',
};

export function textBytes(draft: Draft): number {
  return utf8(draft.text).length;
}

/** Seals in this browser and uploads the sealed bytes. Of a private qub, the server is told nothing else. */
export async function publish(
  draft: Draft,
  { base, origin, chain }: PageConfig,
  clock: Clock,
): Promise<Published> {
  const { seal } = await import('../../src/qub/seal.ts');
  const sealed = await seal(draft.text.trim() ? draft.text : '', {
    unlockAt: resolveWhen(draft.when, unixNow(clock)),
    title: draft.title.trim() || undefined,
    private: draft.private,
    chain,
    clock,
  });
  const client = createClient({ server: base, apiKey: draft.apiKey.trim() });
  await client.upload(sealed.bytes, { intent: draft.private ? undefined : draft.intent });
  return {
    link: viewerLink(origin, sealed.txId, sealed.key),
    unlockAt: sealed.unlockAt,
    private: draft.private,
  };
}
