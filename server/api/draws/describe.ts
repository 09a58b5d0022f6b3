// A draw as JSON-RPC gives it.
import { z } from 'zod';
import { toHex } from '../../../src/bytes.ts';
import { RECORD_TYPES, type Replacement } from '../../../src/client/draw-api.ts';
import { WINNER_HANDLINGS } from '../../../src/draw/commitment.ts';
import { ENTRY_TYPES } from '../../../src/draw/entry.ts';
import { viewerLink } from '../../../src/links.ts';
import { timestamp } from '../rpc/method.ts';
import type { Sight } from './access.ts';
import { ownerId } from './delegation.ts';
import type { Draw } from './draw.ts';
import { readWinners } from './winners.ts';

export const Description = z.object({
  drawId: z.int(),
  title: z.string(),
  recordType: z.enum(RECORD_TYPES),
  entryType: z.enum(ENTRY_TYPES),
  winnerHandling: z.enum(WINNER_HANDLINGS),
  winnerStart: z.int(),
  showEntries: z.boolean(),
  showWinners: z.boolean(),
  status: z.enum(['pending', 'completed']),
  ownerId: z.int().nullable(),
  ownerName: z.string().nullable().describe('The name of the owner’s API key.'),
  ownerTimeZone: z.literal('UTC'),
  drawNumber: z.int().nullable().describe('Counts each owner’s draws from 1.'),
  entryCount: z.int().nullable(),
  winnerCount: z.int().nullable(),
  completionTime: z.string().nullable(),
  recordUrl: z.string(),
  txId: z.string(),
  drawAt: z.int().describe('The time of the round, in Unix seconds.'),
  drandRound: z.int(),
  drandSignature: z.string().nullable(),
  entriesErasedAt: z.int().nullable().describe('Unix seconds.'),
});

export const ReplacementDescription = z.object({
  rank: z.int(),
  reason: z.string(),
  replacedAt: z.int().describe('Unix seconds.'),
  position: z.int().nullable(),
  entry: z.string().nullable(),
});

export function describe(
  origin: string,
  { row, commitment, drawAt }: Draw,
  sight: Sight,
): z.infer<typeof Description> {
  return {
    drawId: row.draw_id,
    title: commitment.title,
    recordType: row.record_type,
    entryType: commitment.entry_type,
    winnerHandling: commitment.winner_handling,
    winnerStart: commitment.winner_start,
    showEntries: row.show_entries === 1,
    showWinners: row.show_winners === 1,
    status: row.signature ? 'completed' : 'pending',
    ownerId: row.owner === null ? null : ownerId(row.owner),
    ownerName: row.owner_name,
    ownerTimeZone: 'UTC',
    drawNumber: row.draw_number,
    entryCount: sight.entryCount ? commitment.entry_count : null,
    winnerCount: sight.winnerCount ? commitment.winner_count : null,
    completionTime: row.completed_at === null ? null : timestamp(row.completed_at),
    recordUrl: viewerLink(origin, row.tx_id),
    txId: row.tx_id,
    drawAt,
    drandRound: commitment.drand_round,
    drandSignature: row.signature && toHex(row.signature),
    entriesErasedAt: row.entries_erased_at,
  };
}

export function describeReplacement(replacement: Replacement): z.infer<typeof ReplacementDescription> {
  const { rank, reason, replaced_at, position = null, entry = null } = replacement;
  return { rank, reason, replacedAt: replaced_at, position, entry };
}

export async function winnerNames(draw: Draw): Promise<string[]> {
  return (await readWinners(draw)).map(([, entry]) => entry);
}
