// `qub seal --html`: straight to a page that needs no server.
import { readPageCode } from '../../server/site/publishing/page-code.ts';
import type { Chain } from '../../src/beacon/chain.ts';
import { toBase64 } from '../../src/bytes.ts';
import { pageHtml } from '../../src/proof/page.ts';
import type { SealedQub } from '../../src/qub/seal.ts';
import { datingCheck } from '../../src/timestamp/claim.ts';
import { pinsOf } from '../../src/timestamp/pem.ts';
import { dateBy } from '../../src/timestamp/stamp.ts';
import { pageRelays } from '../support/chains.ts';
import { writeOutput } from '../support/files.ts';
import { authoritiesOf, withOwnStamps } from '../support/own-stamps.ts';
import { printableLine } from '../support/printable.ts';
import { readCerts } from '../support/timestamps.ts';

export interface PageFlags {
  html?: string;
  server?: string;
  relay?: string[];
  timestamp?: string[];
  timestampCert?: string[];
}

const NO_STAMP =
  'Announce its id before then, or seal with --timestamp sigstore, to show that it came first.';

/** Refuses now all that it can. The function returned writes the page. */
export async function planPage(
  file: string,
  flags: PageFlags,
  chain: Chain,
): Promise<(qub: SealedQub) => Promise<void>> {
  const relays = pageRelays(chain, flags.relay, flags.server);
  const timestampCerts = await readCerts(flags.timestampCert);
  const authorities = authoritiesOf(flags.timestamp, timestampCerts);
  const code = readPageCode();
  return async ({ bytes, txId, round }) => {
    const unstamped = { proof_version: 1 as const, tx_id: txId, bytes: toBase64(bytes), chain, stamps: [] };
    const proof = await withOwnStamps(unstamped, authorities);
    await writeOutput(file, pageHtml(code, { proof, stored: bytes }, relays));
    const dating = dateBy(proof.stamps, { txId, chain, round }, pinsOf({ timestampCerts }));
    console.error(printableLine(datingCheck(dating, 'Sealed', NO_STAMP).detail));
  };
}
