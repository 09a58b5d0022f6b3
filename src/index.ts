export { type Chain, quicknet } from './beacon/chain.ts';
export { QubError } from './errors.ts';
export type { Content } from './qub/content.ts';
export { type OpenOptions, open } from './qub/open.ts';
export type { OpenedQub } from './qub/reveal.ts';
export { type SealedQub, type SealOptions, seal } from './qub/seal.ts';
export type { Signer } from './qub/signing.ts';
