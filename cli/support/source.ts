import { defaultRelays } from '../../src/beacon/drand-relay.ts';
import { createClient } from '../../src/client/client.ts';
import { serverClock } from '../../src/client/server-clock.ts';
import { messageOf } from '../../src/errors.ts';
import { type ExpectedId, expectedId } from '../../src/expected-id.ts';
import { maxFileBytes } from '../../src/proof/document.ts';
import type { ChainFinder } from '../../src/qub/verify.ts';
import { type Clock, systemClock } from '../../src/time.ts';
import { findChain, readBeacon } from './chains.ts';
import { usageError } from './exit.ts';
import { readInput } from './files.ts';
import { followLink, isLink } from './link.ts';
import type { SourceFlags } from './source-options.ts';
import { readCerts } from './timestamps.ts';

/** What a command was pointed at, with all that the reader's own words say of it. */
export interface Source extends ExpectedId {
  /** Absent for a file. */
  server?: string;
  /** The id to ask the server for. It is `txId` too, unless the server chose it. */
  id?: string;
  /** `--key`, if it is one. A private qub's key must not go to a server that merely calls its qub a draw. */
  apiKey?: string;
  timestampCerts: Uint8Array[];
  read(): Promise<Uint8Array>;
  findChain: ChainFinder;
  clock: Clock;
}

/** A clock decides only when to ask for a round, so the one that is further on does no harm. */
async function laterClock(server: string): Promise<Clock> {
  const theirs = serverClock(server);
  await theirs.sync();
  return { ...systemClock, now: () => Math.max(Date.now(), theirs.now()) };
}

function expected(link: string | undefined): ExpectedId {
  try {
    return link === undefined ? {} : expectedId(link.trim());
  } catch (error) {
    throw usageError(`--link cannot be read. ${messageOf(error)}`);
  }
}

/** An API key or a draw's organiser key, as against the key of a private qub. */
export function isServerKey(key = ''): boolean {
  return /^qub_(sk|org)_/.test(key);
}

export async function readSource(argument: string, flags: SourceFlags): Promise<Source> {
  const beacon = await readBeacon(flags.beacon);
  const link = isLink(argument) ? await followLink(argument) : undefined;
  if (link && flags.link)
    throw usageError('--link says what a file should be. Give a file, or leave it out.');
  const { txId, key, arweave } = link ?? expected(flags.link);
  const own = link ? [`${link.server}/drand`] : [];
  const { relay: given } = flags;
  const givenKey = flags.key?.trim().replace(/^.*#/, '');
  const apiKey = isServerKey(givenKey) ? givenKey : undefined;

  return {
    server: link?.server,
    id: link?.id,
    txId,
    key: apiKey ? key : (givenKey ?? key),
    apiKey,
    timestampCerts: await readCerts(flags.timestampCert),
    arweave: flags.arweave ?? arweave,
    clock: link ? await laterClock(link.server) : systemClock,
    read: () => (link ? createClient(link).bytes(link.id) : readInput(argument, maxFileBytes)),
    async findChain(hash, offered) {
      const chain = await findChain(hash, beacon, [...own, ...(given ?? [])], offered);
      return { chain, relays: [...own, ...(given ?? defaultRelays(chain))] };
    },
  };
}
