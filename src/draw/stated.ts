import type { Check } from '../checklist.ts';
import type { DrawEntries, DrawRecord, DrawWinner } from '../client/draw-api.ts';
import type { Stamp } from '../client/proof-api.ts';
import type { Committed } from './commitment.ts';

export type Finding = Omit<Check, 'claim'>;

export const passed = (detail: string): Finding => ({ result: 'passed', detail });
export const failed = (detail: string): Finding => ({ result: 'failed', detail });
export const unchecked = (detail: string): Finding => ({ result: 'unchecked', detail });

/** What is said of a draw. Any of it may be false, or of the wrong shape. */
export interface StatedDraw {
  by: 'server' | 'proof';
  link: Finding;
  /** Only if it hashes to the link. */
  committed?: Committed;
  record?: Pick<DrawRecord, 'kind' | 'draw_at' | 'status'>;
  signature?: string;
  erasedAt?: number;
  stamps(): Promise<Stamp[] | undefined>;
  /** `skipped` where there is one, and the reader chose not to fetch it. */
  list(): Promise<DrawEntries | 'skipped' | undefined>;
  /** Absent where the winners are left for the reader to work out. */
  winners?(withProofs: boolean, count: number): Promise<DrawWinner[]>;
  replacements(withProofs: boolean): Promise<unknown>;
}
