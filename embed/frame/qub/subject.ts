import { request } from '../../../src/client/request.ts';
import { txIdOf } from '../../../src/links.ts';
import { inspect } from '../../../src/qub/inspect.ts';
import { itemUrl } from '../meta.ts';
import type { Frame, Subject } from '../state.ts';
import { t } from '../views/text.ts';

/** Fetches a qub and runs every check that must pass before a countdown is shown. */
export async function loadQub(frame: Frame): Promise<Subject> {
  const { config, key, link } = frame;
  const bytes = new Uint8Array(await (await request(`${itemUrl(frame)}/bytes`)).arrayBuffer());
  const locked = await inspect(bytes, {
    txId: link === 'arweave' ? undefined : config.txId,
    key,
    chains: config.chains,
  });
  const { sealed, chain } = locked;
  return {
    id: txIdOf(bytes),
    label: (revealed) => t(`${revealed ? 'revealed' : 'sealed'}.${frame.meta.intent ?? 'message'}`),
    title: sealed.title,
    time: sealed.unlock_at,
    chain,
    round: sealed.drand_round,
    prepare: async (ahead) => (await import('./prepare.ts')).prepareQub(frame, locked, ahead),
  };
}
