import { hash } from 'node:crypto';
import { callDraw, type DrawSettings } from '../../src/client/rpc.ts';
import type { WinnerHandling } from '../../src/draw/commitment.ts';
import { type EntryList, sentEntries } from '../../src/draw/list/entries.ts';
import { checkWinners, suggestedRecord } from '../../src/draw/list/settings.ts';
import { messageOf } from '../../src/errors.ts';
import { systemClock, unixNow } from '../../src/time.ts';
import { tellOrganiserKey } from '../result/organiser-key.ts';
import { usageError } from '../support/exit.ts';
import { printableJson, printableLine } from '../support/printable.ts';
import { withProgress } from '../support/progress.ts';
import { chosenTime, describeTime, echoTime, type WhenFlags } from '../support/when.ts';
import { confirmDraw } from './confirm.ts';
import { confirmPublishing, type ListFlags, readList } from './list.ts';
import { AUDIENCE } from './summary.ts';

export interface DrawFlags extends ListFlags, WhenFlags {
  winners?: number;
  title: string;
  handling: WinnerHandling;
  server?: string;
  key?: string;
  json?: boolean;
}

export async function runDraw(file: string | undefined, flags: DrawFlags): Promise<void> {
  const { server, winners, json } = flags;
  const time = (): number | undefined => chosenTime(flags, unixNow(systemClock));
  const asked = time();
  if (asked !== undefined && asked <= unixNow(systemClock))
    throw usageError(`${describeTime(asked)} has passed.`);
  if (flags.dryRun) {
    const entries = writtenOut(await readList(file, flags));
    return console.log(json ? printableJson(entries) : lines(entries));
  }
  if (winners === undefined) throw usageError('Say how many winners to pick, with --winners.');
  if (!server)
    throw usageError('Name the server with --server or QUB_SERVER, or try the list with --dry-run.');

  const list = await readList(file, flags);
  const sent = JSON.stringify(sentEntries(list));
  const entries = new Blob([sent]);
  const settings = { ...settingsFor(list, winners, flags), entriesDigest: hash('md5', sent) };
  await confirmPublishing(file, list, flags);
  const client = { server, apiKey: flags.key };
  // Taken again, so that --in counts from now and not from before a long read.
  const drawAt = time();

  if (drawAt === undefined) {
    const held = await withProgress(
      () => 'Committing the entries, then waiting for the round',
      () => callDraw(client, 'holdDraw', settings, entries),
    );
    tellOrganiserKey(held);
    await confirmDraw(client, { ...settings, entries: writtenOut(list) }, held);
    console.error(printableLine(`Drawn with round ${held.drandRound}. ${AUDIENCE[settings.recordType]}`));
    console.error(printableLine(held.recordUrl));
    return console.log(json ? printableJson(held) : lines(held.winners));
  }
  const scheduled = await withProgress(
    () => 'Committing the entries',
    () => callDraw(client, 'scheduleDraw', { ...settings, drawAt }, entries),
  );
  tellOrganiserKey(scheduled);
  await confirmDraw(client, { ...settings, entries: writtenOut(list), drawAt }, scheduled);
  echoTime('The winners are picked', scheduled.drawAt);
  console.error(`${AUDIENCE[settings.recordType]} Announce the link before then.`);
  console.log(json ? printableJson(scheduled) : printableLine(scheduled.recordUrl));
}

function writtenOut({ listed }: EntryList): string[] {
  return listed.flatMap(({ entry, chances }) => (chances === 1 ? entry : Array(chances).fill(entry)));
}

function lines(entries: string[]): string {
  return entries.map(printableLine).join('\n');
}

function settingsFor(list: EntryList, winnerCount: number, flags: DrawFlags): DrawSettings {
  try {
    checkWinners(list, winnerCount, flags.handling);
  } catch (error) {
    throw usageError(messageOf(error), error);
  }
  return {
    title: flags.title,
    recordType: flags.record ?? suggestedRecord(list),
    winnerCount,
    winnerHandling: flags.handling,
    entryType: list.type,
    identicalEntriesPermitted: list.count > list.entrants,
  };
}
