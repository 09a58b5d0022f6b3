import { QubError } from '../errors.ts';
import { type Chain, chainHash, quicknet, SCHEME } from './chain.ts';

/** The chain named `id`: quicknet, or one of `others` whose description really hashes to that name. */
export function knownChain(id: string, others: readonly Chain[] = []): Chain {
  const chain = [quicknet, ...others].find(({ hash }) => hash === id);
  if (chain?.schemeID === SCHEME && chainHash(chain) === id) return chain;
  throw new QubError('UNKNOWN_CHAIN', `This uses a beacon chain that is not known here: ${id}.`, {
    kind: 'unsupported',
  });
}
