import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { MAX_ENTRIES } from '../../../src/draw/entry.ts';
import { hasCode } from '../../../src/errors.ts';
import type { Core } from '../../core/core.ts';
import type { Rate } from '../../core/http/limits.ts';
import { TxId } from '../../core/http/router.ts';
import { ownerOf } from '../rpc/caller.ts';
import { rpcError } from '../rpc/errors.ts';
import { type Call, defineMethod, type Method } from '../rpc/method.ts';
import { EVERYTHING, showsWinners, sightOf } from './access.ts';
import type { Completion } from './completion.ts';
import { partyOf } from './delegation.ts';
import {
  Description,
  describe,
  describeReplacement,
  ReplacementDescription,
  winnerNames,
} from './describe.ts';
import { type Draw, findRow, getDraw, openDraw } from './draw.ts';
import { STREAM_BYTES } from './list/pages.ts';
import { DelegationKey } from './params.ts';
import { shownReplacements } from './record.ts';
import { REPLACEMENT_BYTES } from './replacements.ts';
import { drawTables } from './tables.ts';
import { WINNER_BYTES } from './winners.ts';

/** A long result takes far more work than the one read that it counts as. */
const LONG_RESULT = 20_000;
const LONG_READS: Rate = { name: `results of over ${LONG_RESULT} entries`, limit: 5, seconds: 60 };
const DESCRIPTION_BYTES = 700;
const MANY_DRAWS = 1000;
const LONG_LISTINGS: Rate = { name: `lists of over ${MANY_DRAWS} draws`, limit: 5, seconds: 60 };

const GetParams = z.object({
  drawId: z.int().min(0).optional().describe('Give this or `txId`.'),
  txId: TxId.optional(),
  maxEntries: z.int().min(0).max(MAX_ENTRIES).default(MAX_ENTRIES),
  delegationKey: DelegationKey,
});

async function findDraw(core: Core, { drawId, txId }: z.output<typeof GetParams>): Promise<Draw | undefined> {
  if ((drawId === undefined) === (txId === undefined))
    throw rpcError('INVALID_PARAMS', 'Give either drawId or txId.', ['drawId']);
  // PostgreSQL would refuse a number that its column cannot hold.
  const id =
    drawId !== undefined && drawId < 2 ** 31 ? (await findRow(core.db, { draw_id: drawId }))?.tx_id : txId;
  if (id === undefined) return undefined;
  return getDraw(core, id).catch((error) => {
    if (hasCode(error, 'NOT_FOUND')) return undefined;
    throw error;
  });
}

async function joined(blocks: AsyncIterable<string[]>): Promise<string[]> {
  const entries = [];
  for await (const block of blocks) entries.push(...block);
  return entries;
}

async function drawsOf(core: Core, owner: string, call: Call): Promise<z.infer<typeof Description>[]> {
  const rows = await drawTables(core.db)
    .selectFrom('draws')
    .selectAll()
    .where('owner', '=', owner)
    .orderBy('draw_number', 'desc')
    .execute();
  call.reserve(rows.length * DESCRIPTION_BYTES);
  if (rows.length > MANY_DRAWS) core.limits.spend(LONG_LISTINGS, owner);
  const described = [];
  for (const row of rows) {
    if (!(await core.items.denylist.has(row.tx_id)))
      described.push(describe(core.origin, openDraw(core, row), EVERYTHING));
    await nextTurn();
  }
  return described;
}

/** The methods that read draws. */
export function readMethods(core: Core, completion: Completion): Method[] {
  return [
    defineMethod({
      name: 'getDraw',
      summary: 'One draw. What its settings hide from the caller is null.',
      access: 'public',
      params: GetParams,
      result: Description.extend({
        entries: z.array(z.string()).nullable(),
        winners: z.array(z.string()).nullable().describe('As first drawn.'),
        replacements: z.array(ReplacementDescription).nullable().describe('Oldest first.'),
      }),
      example: { drawId: 1, maxEntries: 10 },
      async run(params, call) {
        const { owner } = await partyOf(core.db, call, params.delegationKey);
        const found = await findDraw(core, params);
        const sight = found && sightOf(found.row, owner);
        if (!sight)
          throw rpcError('NOT_FOUND', 'There is no such draw, or it is private.', [
            params.txId ? 'txId' : 'drawId',
          ]);
        const draw = await completion.upToDate(found);
        const { entry_count, winner_count } = draw.commitment;
        const listed = sight.list ? Math.min(entry_count, params.maxEntries) : 0;
        const named = sight.winnerNames && draw.row.signature ? winner_count : 0;
        const listBytes = listed && (await draw.list.size(listed));
        const isStreamed = !call.inBatch && listBytes > STREAM_BYTES;
        const resultBytes = named * WINNER_BYTES + draw.row.replacement_count * REPLACEMENT_BYTES;
        call.reserve((isStreamed ? STREAM_BYTES : listBytes) + resultBytes);
        if (Math.max(listed, named) > LONG_RESULT) core.limits.spend(LONG_READS, call.address);
        const entries = sight.list ? draw.list.blocks(listed) : null;
        return {
          ...describe(core.origin, draw, sight),
          entries: entries && !isStreamed ? await joined(entries) : entries,
          winners: named > 0 ? await winnerNames(draw) : null,
          replacements:
            draw.row.signature && showsWinners(sight)
              ? (await shownReplacements(core.db, draw, sight, false)).map(describeReplacement)
              : null,
        };
      },
    }),
    defineMethod({
      name: 'listDraws',
      summary: 'Your draws, newest first, without their entries and winners.',
      access: 'key',
      params: z.object({ delegationKey: DelegationKey }),
      result: z.array(Description),
      example: {},
      run: async ({ delegationKey }, call) =>
        drawsOf(core, ownerOf(await partyOf(core.db, call, delegationKey)), call),
    }),
  ];
}
