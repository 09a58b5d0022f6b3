import { z } from 'zod';
import { roundTime } from '../../../src/beacon/chain.ts';
import { toHex } from '../../../src/bytes.ts';
import type { ScheduledDraw } from '../../../src/client/draw-api.ts';
import { MAX_TITLE_LENGTH } from '../../../src/draw/entry.ts';
import { QubError } from '../../../src/errors.ts';
import { sleepUntil, unixNow } from '../../../src/time.ts';
import type { Core } from '../../core/core.ts';
import type { Rate } from '../../core/http/limits.ts';
import { rpcError } from '../rpc/errors.ts';
import { type Call, defineMethod, type Method, timestamp } from '../rpc/method.ts';
import { EVERYTHING } from './access.ts';
import { Committer } from './commit.ts';
import type { Completion } from './completion.ts';
import { partyOf } from './delegation.ts';
import { Description, describe, winnerNames } from './describe.ts';
import type { Draw } from './draw.ts';
import { drawTime } from './draw-time.ts';
import type { BuiltList } from './list/build.ts';
import { EntryList } from './list/entry-list.ts';
import { pagesInMemory } from './list/pages.ts';
import { organiserKeyFor } from './organiser.ts';
import { type DrawParams, ENTRIES, HoldParams, normalText, ScheduleParams } from './params.ts';
import { commitTo } from './round.ts';
import { WINNER_BYTES } from './winners.ts';

/** Lists past this size are hashed one at a time, which bounds memory and leaves a thread for reveals. */
const LARGE_BYTES = 1024 * 1024;
const LARGE_LISTS: Rate = { name: 'large lists', limit: 20, seconds: 60 };

const OrganiserKey = z
  .string()
  .optional()
  .describe('For a draw made with no API key or account: a key to that one draw. It is not shown again.');

const Held = z.object({
  drawId: z.int().nullable(),
  status: z.enum(['completed', 'test']),
  entryCount: z.int(),
  winners: z.array(z.string()),
  completionTime: z.string().nullable(),
  recordUrl: z.string().nullable(),
  txId: z.string().nullable(),
  drandRound: z.int(),
  drandSignature: z.string().nullable(),
  organiserKey: OrganiserKey,
});

const Scheduled = Description.pick({
  drawId: true,
  recordUrl: true,
  txId: true,
  drawAt: true,
  drandRound: true,
}).extend({
  status: z.literal('pending'),
  entryCount: z.int(),
  winners: z.null(),
  completionTime: z.null(),
  drandSignature: z.null(),
  organiserKey: OrganiserKey,
}) satisfies z.ZodType<ScheduledDraw>;

const EXAMPLE = {
  title: 'Two tickets for the final',
  recordType: 'public',
  entries: ['ticket-1', 'ticket-2', 'ticket-3'],
  winnerCount: 1,
};

/** Goes through every step of a draw, and stores nothing. */
async function holdTest(core: Core, params: DrawParams, list: BuiltList): Promise<z.infer<typeof Held>> {
  const { beacon, clock, lifecycle } = core;
  const { commitment, encoded } = await commitTo(core, params, list);
  const round = commitment.drand_round;
  await sleepUntil(clock, roundTime(beacon.chain, round) * 1000, lifecycle.signal);
  const signature = await beacon.signature(beacon.chain, round);
  const { positions } = await core.workers.run('draws', 'select', encoded, signature, list.sections.entrants);
  return {
    drawId: null,
    status: 'test',
    entryCount: list.count,
    winners: await new EntryList(pagesInMemory(list.sections), list.count).entriesAt(positions),
    completionTime: timestamp(unixNow(clock)),
    recordUrl: null,
    txId: null,
    drandRound: round,
    drandSignature: toHex(signature),
  };
}

async function awaitWinners(
  core: Core,
  completion: Completion,
  pending: Draw,
): Promise<z.infer<typeof Held>> {
  await sleepUntil(core.clock, pending.drawAt * 1000, core.lifecycle.signal);
  const draw = await completion.complete(pending).catch((error) => {
    if (!(error instanceof QubError)) core.log.error({ err: error }, 'could not complete a draw');
    // Whatever went wrong, the caller must learn that the draw stands, or they would hold a second one.
    const { draw_id } = pending.row;
    const stands = `Draw ${draw_id} is committed and will complete by itself; read it with getDraw.`;
    throw rpcError(
      'BEACON_UNAVAILABLE',
      `Round ${pending.commitment.drand_round} is not available yet. ${stands}`,
      [draw_id],
    );
  });
  const described = describe(core.origin, draw, EVERYTHING);
  // Parsing keeps only the fields of this answer.
  return { ...Held.parse({ ...described, winners: [] }), winners: await winnerNames(draw) };
}

/** The methods that make a draw. */
export function holdMethods(core: Core, completion: Completion): Method[] {
  const committer = new Committer(core, completion.queue);

  async function buildList(params: DrawParams, { bulk, owner, address }: Call): Promise<BuiltList> {
    if (!bulk) throw rpcError('INVALID_PARAMS', 'The parameter entries is missing.', ['entries']);
    // Chances let a short request stand for a large list.
    const large =
      bulk.length >= LARGE_BYTES || (await core.workers.run('draws', 'writtenOutSize', bulk)) >= LARGE_BYTES;
    if (large) await core.limits.spendShared(LARGE_LISTS, owner ?? address);
    return core.workers[large ? 'runAlone' : 'run']('draws', 'buildList', bulk, params, owner !== null);
  }

  return [
    defineMethod({
      name: 'holdDraw',
      summary: 'Commits to the entries, waits for a beacon round, and returns the winners.',
      access: 'writer',
      params: HoldParams,
      bulk: ENTRIES,
      result: Held,
      example: { ...EXAMPLE, recordType: 'test', entriesDigest: '3e66789f995e09438a0736824cabb601' },
      async run({ recordType, ...sent }, call) {
        const params = { ...sent, title: normalText('title', sent.title, MAX_TITLE_LENGTH) };
        const party = await partyOf(core.db, call, params.delegationKey);
        call.reserve(params.winnerCount * WINNER_BYTES);
        const list = await buildList(params, call);
        if (recordType === 'test') return holdTest(core, params, list);
        const organiserKey = organiserKeyFor(party.owner);
        const draw = await committer.commit({ params, recordType, list, party, organiserKey });
        return { ...(await awaitWinners(core, completion, draw)), organiserKey };
      },
    }),
    defineMethod({
      name: 'scheduleDraw',
      summary: 'Commits to the entries now, for a round to come, and returns the link to announce.',
      access: 'writer',
      params: ScheduleParams,
      bulk: ENTRIES,
      result: Scheduled,
      example: { ...EXAMPLE, drawAt: `${new Date(core.clock.now()).getUTCFullYear() + 2}-01-01T12:00:00Z` },
      async run({ recordType, ...sent }, call): Promise<ScheduledDraw> {
        const params = { ...sent, title: normalText('title', sent.title, MAX_TITLE_LENGTH) };
        const drawAt = drawTime(core, sent.drawAt);
        const party = await partyOf(core.db, call, params.delegationKey);
        if (recordType === 'private' && party.owner === null)
          throw rpcError('ILLEGAL_VALUE', 'A private draw needs an API key or an account.', ['recordType']);
        const list = await buildList(params, call);
        const organiserKey = organiserKeyFor(party.owner);
        const draw = await committer.commit({ params, recordType, list, party, organiserKey, drawAt });
        return Scheduled.parse({
          ...describe(core.origin, draw, EVERYTHING),
          status: 'pending',
          winners: null,
          organiserKey,
        });
      },
    }),
  ];
}
