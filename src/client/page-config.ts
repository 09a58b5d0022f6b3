// The JSON that the server writes into its own HTML for the scripts there.
import type { Chain } from '../beacon/chain.ts';
import type { ChainSource, ItemKind } from './api.ts';

export interface FrameConfig {
  /** The path that the server is mounted under: empty, or such as `/qub`. */
  base: string;
  /** The address that links are made from. */
  origin: string;
  txId: string;
  /** Absent if the server has no such item to show. */
  kind?: ItemKind;
  chains: ChainSource[];
  /** The path of the module that the opener's worker runs. */
  opener: string;
}

export interface PageConfig {
  base: string;
  origin: string;
  /** The chain to seal on. */
  chain: Chain;
  /** Anyone may write, without an API key. */
  open: boolean;
}
