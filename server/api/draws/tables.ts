import type { DrawRecord, RecordType } from '../../../src/client/draw-api.ts';
import { ownTables } from '../../core/database/tables.ts';

export type DrawTables = {
  /** The whole of a draw, hidden or not. Only `salt_key` and what follows it ever change. */
  draws: {
    tx_id: string;
    draw_id: number;
    /** Names its pages, which are written before there is a `tx_id`. */
    list_id: string;
    kind: DrawRecord['kind'];
    record_type: RecordType;
    show_entries: 0 | 1;
    show_winners: 0 | 1;
    /** These three are null for an anonymous draw. */
    owner: string | null;
    owner_name: string | null;
    draw_number: number | null;
    /** For an anonymous draw, the hash of its organiser key. */
    organiser: string | null;
    commitment: Uint8Array;
    /** Empty once the list is erased. */
    salt_key: Uint8Array;
    signature: Uint8Array | null;
    completed_at: number | null;
    replacement_count: number;
    entries_erased_at: number | null;
  };
  /** Only ever added to. */
  draw_replacements: {
    tx_id: string;
    /** From 1. */
    number: number;
    rank: number;
    reason: string;
    replaced_at: number;
    position: number;
    /** UTF-8, as an entry may hold a NUL, which PostgreSQL's text may not. */
    entry: Uint8Array;
    /** The entrant's first position. */
    entrant: number;
    /** JSON. Kept, so that it outlives the list. */
    proof: string;
  };
  draw_pages: { list_id: string; section: string; page: number; bytes: Uint8Array };
  draw_serials: { owner: string; latest: number };
  /** A delegation key is of no use without the delegate's own API key, so it is kept as it is. */
  delegations: { delegation_key: string; owner: string; owner_name: string | null; delegate_id: number };
};

export type DrawRow = DrawTables['draws'];
export type PageRow = DrawTables['draw_pages'];
export type ReplacementRow = DrawTables['draw_replacements'];

export const drawTables = ownTables<DrawTables>();
