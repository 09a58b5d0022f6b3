import { fromBase64 } from '../../../src/bytes.ts';
import { QubError } from '../../../src/errors.ts';
import { txIdOf } from '../../../src/links.ts';
import { inspect, type LockedQub } from '../../../src/qub/inspect.ts';
import type { Frame } from '../state.ts';

export interface FrameQub extends LockedQub {
  id: string;
}

/** Runs every check that must pass before a countdown is shown, on the bytes that came with the frame. */
export async function inspectQub({
  config,
  key,
  link,
}: Pick<Frame, 'config' | 'key' | 'link'>): Promise<FrameQub> {
  // A cache may still hold a shell from an older release. The frame tries again, and so gets a new one.
  if (!config.bytes) throw new QubError('NO_BYTES', 'The shell holds no bytes.', { kind: 'unavailable' });
  const bytes = fromBase64(config.bytes) ?? new Uint8Array();
  const txId = link === 'arweave' ? undefined : config.txId;
  return { ...(await inspect(bytes, { txId, key, chains: config.chains })), id: txId ?? txIdOf(bytes) };
}
