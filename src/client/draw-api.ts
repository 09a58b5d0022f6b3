// What the server sends about a draw. Bytes are in hex, times in Unix seconds, and positions count from 0.
import type { WinnerHandling } from '../draw/commitment.ts';
import type { EntryType } from '../draw/entry.ts';

export const RECORD_TYPES = ['public', 'entrantAccessible', 'private'] as const;
export type RecordType = (typeof RECORD_TYPES)[number];

/** Shows that `entry` stands at `position` under a commitment's root. `path` runs from the leaf up. */
export interface EntryProof {
  position: number;
  entry: string;
  salt: string;
  path: string[];
}

/** Holds as much of its proof as the record's settings allow: all of it, the name, or the position. */
export interface DrawWinner extends Partial<EntryProof> {
  rank: number;
  /** Under `exclude`, the picks passed over just before this one. Absent where they are too many for a page. */
  passed_over?: EntryProof[];
}

/** The next pick of the draw, given the `rank` of a winner who was passed over. */
export interface Replacement extends DrawWinner {
  /** The organiser's word. */
  reason: string;
  replaced_at: number;
}

/** `GET /api/v1/draw/{tx_id}?offset=0&limit=10`. What the record's settings hide is absent. */
export interface DrawRecord {
  tx_id: string;
  status: 'pending' | 'completed';
  /** A `scheduled` draw had a link to announce before its round; a `held` one did not. */
  kind: 'scheduled' | 'held';
  record_type: RecordType;
  title: string;
  draw_at: number;
  drand_round: number;
  drand_chain_id: string;
  entry_type: EntryType;
  winner_handling: WinnerHandling;
  /** Whether this caller may replace a winner and erase the list. */
  is_organiser?: boolean;
  /** Whether `/entries` and `/lookup` answer this caller. */
  can_list: boolean;
  can_look_up: boolean;
  /** Canonical CBOR, whose SHA-256 is the `tx_id`. */
  commitment?: string;
  entry_count?: number;
  winner_count?: number;
  /** Once completed, as are `winners`. */
  drand_signature?: string;
  /** Since then there is no list and no lookup, and no winner can be replaced. */
  entries_erased_at?: number;
  /** As first drawn. One page: at most 100, or 5,000 with `proofs=false`. */
  winners?: DrawWinner[];
  /** All of them, oldest first. They come with the first page of winners. */
  replacements?: Replacement[];
  /** The `offset` of the next page, if there is one. */
  next_offset?: number;
}

/** `GET /api/v1/draw/{tx_id}/entries`; with `?format=csv`, the same as a table. */
export interface DrawEntries {
  salt_key: string;
  entries: string[];
}

/** `POST /api/v1/draw/{tx_id}/lookup` with `{ entry }`. */
export interface DrawLookup {
  /** 0 for an entry that is not in the draw. */
  chances: number;
  /** Absent until the draw is completed. It and `ranks` follow any replacements. */
  won?: boolean;
  ranks?: number[];
  /** True if a win of this entrant was given to a replacement. */
  replaced?: boolean;
  /** Of the entrant's best win, or else of one that was replaced, or else of their first entry. */
  proof?: EntryProof;
}

/** An integer stands for its digits, and a pair for that many copies. */
export type SentEntry = string | number | [identifier: string | number, chances: number];

/** The parameters of the JSON-RPC method `scheduleDraw`, without the key. */
export interface ScheduleDrawParams {
  title: string;
  /** `private` needs a key. */
  recordType: RecordType;
  entries: SentEntry[];
  /** MD5 of `entries` as JSON, in hex. */
  entriesDigest?: string;
  winnerCount: number;
  /** Unix seconds, or ISO 8601 with a zone. */
  drawAt: number | string;
  /** Defaults to `opaque`. */
  entryType?: EntryType;
  /** Defaults to false, which refuses an entrant who is listed twice. */
  identicalEntriesPermitted?: boolean;
  /** Defaults to 1. */
  winnerStart?: number;
  /** Defaults to `remove`. */
  winnerHandling?: WinnerHandling;
  /** Both default to true. */
  showEntries?: boolean;
  showWinners?: boolean;
  delegationKey?: string | null;
}

export interface ScheduledDraw {
  drawId: number;
  status: 'pending';
  entryCount: number;
  winners: null;
  completionTime: null;
  /** The link to share. */
  recordUrl: string;
  txId: string;
  /** The time of the round, which is never before the time asked for. */
  drawAt: number;
  drandRound: number;
  drandSignature: null;
  /** For a draw made with no API key or account: a key to that one draw, which is sent as an API key is. */
  organiserKey?: string;
}

export interface ReplaceWinnerParams {
  txId: string;
  rank: number;
  /** Shown wherever the winners are. */
  reason: string;
  /** The position of the winner to pass over. With it, a call that is sent twice replaces once. */
  replacing?: number;
}

export interface ReplacedWinner {
  txId: string;
  /** Counts the draw's replacements from 1. */
  number: number;
  rank: number;
  reason: string;
  replacedAt: number;
  /** Of the new winner, as is `entry`. */
  position: number;
  entry: string;
}

export interface ErasedEntries {
  txId: string;
  entriesErasedAt: number;
}
