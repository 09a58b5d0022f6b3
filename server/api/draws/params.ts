import { z } from 'zod';
import { RECORD_TYPES } from '../../../src/client/draw-api.ts';
import { WINNER_HANDLINGS } from '../../../src/draw/commitment.ts';
import {
  ENTRY_TYPES,
  MAX_ENTRIES,
  MAX_TITLE_LENGTH,
  MAX_WINNERS,
  MIN_ENTRIES,
} from '../../../src/draw/entry.ts';
import { messageOf } from '../../../src/errors.ts';
import { textUpTo } from '../../../src/qub/text-rules.ts';
import { rpcError } from '../rpc/errors.ts';

export const DelegationKey = z
  .guid()
  .nullish()
  .describe('From `addDelegation`, to act for the owner who gave it.');

const Digest = z
  .string()
  .regex(/^[\da-f]{32}$/i, 'expected 32 hex digits')
  .describe('The MD5 of `entries` as JSON, in hex.');

const Identifier = z.union([z.string(), z.int()]);

export const ENTRIES = {
  name: 'entries',
  schema: z
    .array(z.union([Identifier, z.tuple([Identifier, z.int().min(1)])]))
    .max(MAX_ENTRIES)
    .describe(`From ${MIN_ENTRIES} to ${MAX_ENTRIES}, counting [identifier, chances] as that many copies.`),
};

export const HoldParams = z.object({
  title: z.string().describe(`1 to ${MAX_TITLE_LENGTH} characters.`),
  recordType: z
    .enum([...RECORD_TYPES, 'test'])
    .describe('Who may see the record. A `test` draw leaves none.'),
  entriesDigest: Digest,
  winnerCount: z.int().min(1).max(MAX_WINNERS),
  entryType: z.enum(ENTRY_TYPES).default('opaque').describe('Emails are compared without ASCII case.'),
  identicalEntriesPermitted: z.boolean().default(false).describe('Whether an entrant may be listed twice.'),
  winnerStart: z.int().min(1).max(1e9).default(1).describe('The rank of the first winner.'),
  winnerHandling: z
    .enum(WINNER_HANDLINGS)
    .default('remove')
    .describe('After a win: remove that entry, replace it, or exclude all of that entrant’s entries.'),
  showEntries: z.boolean().default(true),
  showWinners: z.boolean().default(true).describe('Matters only for `entrantAccessible`.'),
  delegationKey: DelegationKey,
});

export const ScheduleParams = HoldParams.extend({
  recordType: z.enum(RECORD_TYPES).describe('Who may see the record.'),
  entriesDigest: Digest.optional(),
  drawAt: z.union([z.number(), z.string()]).describe('Unix seconds, or ISO 8601 with a zone.'),
});

export type DrawParams = Omit<z.output<typeof ScheduleParams>, 'recordType' | 'drawAt'>;

/** The parameter `name` in normal form. Its length is in code points, which a schema cannot count. */
export function normalText(name: string, text: string, limit: number): string {
  const { length } = [...text.normalize()];
  const has = `The ${name} has ${length} characters; it may have 1 to ${limit}.`;
  if (length === 0) throw rpcError('TOO_SHORT', has, [name, length, 1]);
  if (length > limit) throw rpcError('TOO_LONG', has, [name, length, limit]);
  try {
    return textUpTo(4 * limit)(text, name);
  } catch (error) {
    throw rpcError('ILLEGAL_VALUE', messageOf(error), [name]);
  }
}
