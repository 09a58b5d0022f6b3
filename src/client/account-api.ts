// What the account routes answer, for the server's schemas and its pages. Times are Unix seconds.
import type { ItemKind } from './api.ts';

export interface HistoryEntry {
  tx_id: string;
  kind: ItemKind;
  delivery_url: string;
  title: string | null;
  sealed_at: number;
  unlock_at: number | null;
  watching: number;
  denylisted: boolean;
}

export interface CreatorSummary {
  oldest_sealed: HistoryEntry | null;
  next_reveal: HistoryEntry | null;
  aggregate_watchers: number;
  qub_count: number;
  truncated: boolean;
}

export interface AccountOverview extends CreatorSummary {
  email: string;
  creator_mail: boolean;
  /** Null on a server without billing. */
  qubs_remaining: number | null;
  sealed_history: HistoryEntry[];
}
