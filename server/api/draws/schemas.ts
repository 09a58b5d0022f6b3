import { z } from '@hono/zod-openapi';
import {
  type DrawEntries,
  type DrawLookup,
  type DrawRecord,
  RECORD_TYPES,
} from '../../../src/client/draw-api.ts';
import { WINNER_HANDLINGS } from '../../../src/draw/commitment.ts';
import { ENTRY_TYPES, MAX_WINNERS } from '../../../src/draw/entry.ts';
import { TxId } from '../../core/http/router.ts';

export const CallerQuery = z.object({
  delegation_key: z
    .guid()
    .optional()
    .describe('With the delegate’s own API key, shows all that the owner sees.'),
  as: z.literal('account').optional().describe('Asks as the signed-in account, in place of an API key.'),
});

export const RecordQuery = CallerQuery.extend({
  offset: z.coerce.number().int().min(0).max(MAX_WINNERS).default(0).describe('How many winners to skip.'),
  limit: z.coerce
    .number()
    .int()
    .min(0)
    .max(5000)
    .default(10)
    .describe('A page with proofs ends at about 100.'),
  proofs: z.enum(['true', 'false']).default('true'),
});

export const EntriesQuery = CallerQuery.extend({
  format: z.enum(['json', 'csv']).optional().describe('Else as the Accept header asks, or JSON.'),
});

export const LookupRequest = z.object({ entry: z.union([z.string(), z.int()]) });

const proofFields = {
  position: z.int().describe('Counted from 0.'),
  entry: z.string(),
  salt: z.string().describe('Hex.'),
  path: z.array(z.string()).describe('The RFC 9162 audit path in hex, from the leaf up.'),
};

const Proof = z.object(proofFields).openapi('EntryProof');

const Winner = z
  .object(proofFields)
  .partial()
  .extend({
    rank: z.int(),
    passed_over: z
      .array(Proof)
      .optional()
      .describe('Under `exclude`, the picks passed over just before this one.'),
  });

const Replacement = Winner.extend({
  reason: z.string().describe('The organiser’s word.'),
  replaced_at: z.int(),
});

export const RecordBody = z
  .object({
    tx_id: TxId,
    status: z.enum(['pending', 'completed']),
    kind: z
      .enum(['scheduled', 'held'])
      .describe('Only a scheduled draw had a link to announce before its round.'),
    record_type: z.enum(RECORD_TYPES),
    title: z.string(),
    draw_at: z.int(),
    drand_round: z.int(),
    drand_chain_id: z.string(),
    entry_type: z.enum(ENTRY_TYPES),
    winner_handling: z.enum(WINNER_HANDLINGS),
    is_organiser: z.boolean().describe('Whether this caller may replace a winner and erase the list.'),
    can_list: z.boolean(),
    can_look_up: z.boolean(),
    commitment: z.string().optional().describe('Canonical CBOR in hex, whose SHA-256 is the tx_id.'),
    entry_count: z.int().optional(),
    winner_count: z.int().optional(),
    drand_signature: z.string().optional(),
    entries_erased_at: z.int().optional(),
    winners: z.array(Winner).optional().describe('As first drawn.'),
    replacements: z.array(Replacement).optional().describe('All of them, oldest first, on the first page.'),
    next_offset: z.int().optional(),
  })
  .openapi('Draw') satisfies z.ZodType<DrawRecord>;

export const EntriesBody = z.object({
  salt_key: z.string(),
  entries: z.array(z.string()),
}) satisfies z.ZodType<DrawEntries>;

export const LookupBody = z.object({
  chances: z.int().describe('0 for an entry that is not in the draw.'),
  won: z.boolean().optional().describe('Absent until the draw is completed.'),
  ranks: z.array(z.int()).optional(),
  replaced: z.boolean().optional().describe('True if a win of this entrant was given to a replacement.'),
  proof: Proof.optional(),
}) satisfies z.ZodType<DrawLookup>;
