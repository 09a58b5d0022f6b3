import { z } from 'zod';
import type { ErasedEntries, ReplacedWinner } from '../../../src/client/draw-api.ts';
import { MAX_REASON_LENGTH } from '../../../src/draw/places.ts';
import { QubError } from '../../../src/errors.ts';
import { isoTime, unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import { TxId } from '../../core/http/router.ts';
import { rpcError } from '../rpc/errors.ts';
import { type Call, defineMethod, type Method } from '../rpc/method.ts';
import { isOrganiser, publicSight } from './access.ts';
import { forbidden } from './caller.ts';
import type { Completion } from './completion.ts';
import { ReplacementDescription } from './describe.ts';
import { type DrawnDraw, findRow, openDraw } from './draw.ts';
import { Eraser } from './erasure.ts';
import { normalText } from './params.ts';
import { replaceWinner } from './replacements.ts';

const EXAMPLE_ID = 'A'.repeat(43);

const Replaced = ReplacementDescription.extend({
  txId: z.string(),
  number: z.int().describe('Counts the draw’s replacements from 1.'),
  position: z.int(),
  entry: z.string(),
}) satisfies z.ZodType<ReplacedWinner>;

const Erased = z.object({
  txId: z.string(),
  entriesErasedAt: z.int().describe('Unix seconds.'),
}) satisfies z.ZodType<ErasedEntries>;

/** The methods that change a draw once it is drawn. */
export function organiserMethods(core: Core, completion: Completion): Method[] {
  const eraser = new Eraser(core);

  /** Finds a blocked draw too, whose list its organiser may well want gone. */
  async function ownDraw(txId: string, { owner }: Call): Promise<DrawnDraw> {
    const row = await findRow(core.db, { tx_id: txId });
    if (!row || !isOrganiser(row, owner)) {
      if (row && publicSight(row)) throw forbidden('NOT_ORGANISER', 'Only a draw’s organiser can change it.');
      throw rpcError('NOT_FOUND', 'There is no such draw, or it is private.', ['txId']);
    }
    const draw = openDraw(core, row);
    if (row.signature || unixNow(core.clock) >= draw.drawAt) return completion.complete(draw);
    throw new QubError('TOO_EARLY', `The winners are not drawn until ${isoTime(draw.drawAt)}.`, {
      kind: 'too-early',
      details: { unlock_at: draw.drawAt },
    });
  }

  return [
    defineMethod({
      name: 'replaceWinner',
      summary: 'Gives a winner’s rank to the next pick of the same draw. It cannot be undone.',
      access: 'organiser',
      scope: 'write',
      params: z.object({
        txId: TxId,
        rank: z.int(),
        reason: z.string().describe(`1 to ${MAX_REASON_LENGTH} characters, shown wherever the winners are.`),
        replacing: z
          .int()
          .min(0)
          .optional()
          .describe('The position of the winner to pass over. With it, a call sent twice replaces once.'),
      }),
      result: Replaced,
      example: { txId: EXAMPLE_ID, rank: 1, reason: 'No answer in 14 days' },
      async run({ txId, ...asked }, call) {
        const reason = normalText('reason', asked.reason.trim(), MAX_REASON_LENGTH);
        const draw = await ownDraw(txId, call);
        // The answer names an entry, which a blocked draw may not.
        await core.items.get(txId);
        const { number, rank, replaced_at, position, entry } = await replaceWinner(core, draw, {
          ...asked,
          reason,
        });
        return { txId, number, rank, reason, replacedAt: replaced_at, position, entry };
      },
    }),
    defineMethod({
      name: 'eraseEntries',
      summary: 'Erases a draw’s list for good, and keeps what proves its winners.',
      access: 'organiser',
      scope: 'write',
      params: z.object({ txId: TxId }),
      result: Erased,
      example: { txId: EXAMPLE_ID },
      run: async ({ txId }, call) => ({
        txId,
        entriesErasedAt: await eraser.erase(await ownDraw(txId, call)),
      }),
    }),
  ];
}
