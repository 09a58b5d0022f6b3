// The files that are made in the reader's browser.
import { chainKind } from '../../src/beacon/chain.ts';
import { knownChain } from '../../src/beacon/known-chain.ts';
import { fromHex } from '../../src/bytes.ts';
import { createClient } from '../../src/client/client.ts';
import { request } from '../../src/client/request.ts';
import { serverClock } from '../../src/client/server-clock.ts';
import { parseLink } from '../../src/parse-link.ts';
import { completeProof } from '../../src/proof/complete.ts';
import { PROOF_TYPE, proofName, type ReadProof, readProof } from '../../src/proof/document.ts';
import { PAGE_TYPE, pageHtml } from '../../src/proof/page.ts';
import { BUNDLE_TYPE, bundleName, encodeBundle } from '../../src/qub/bundle.ts';
import { checkLink, sealedIn } from '../../src/qub/inspect.ts';
import { decodeStored } from '../../src/qub/stored.ts';
import type { ChainFinder } from '../../src/qub/verify.ts';
import { download } from '../shared/download.ts';
import type { Viewer } from './viewer.ts';

async function wholeProof({ config, key, link }: Viewer): Promise<ReadProof> {
  const { base, txId, chains } = config;
  const clock = serverClock(base);
  const [sent] = await Promise.all([createClient({ server: base }).proof(txId), clock.sync()]);
  const { proof, stored } = readProof(sent);
  checkLink(stored, parseLink(link)?.arweave ? undefined : txId);
  const findChain: ChainFinder = async (hash) => ({
    chain: knownChain(hash, chains),
    relays: [`${base}/drand`],
  });
  return { stored, proof: await completeProof(proof, stored, { key, findChain, clock }) };
}

export async function saveProof(viewer: Viewer): Promise<void> {
  const { proof } = await wholeProof(viewer);
  download(proofName(proof.tx_id), PROOF_TYPE, JSON.stringify(proof));
}

export async function savePage(viewer: Viewer): Promise<void> {
  const { base, origin, relays } = viewer.config;
  const part = async (file: string): Promise<string> => (await request(`${base}/assets/page/${file}`)).text();
  const [read, script, style] = await Promise.all([wholeProof(viewer), part('page.js'), part('page.css')]);
  const { chain, tx_id } = read.proof;
  // Only quicknet is sure to have relays that outlive this server.
  const own = chainKind(chain) === 'quicknet' ? [] : [`${origin}/drand`];
  const page = pageHtml({ script, style }, read, [...own, ...(relays[chain.hash] ?? [])]);
  download(proofName(tx_id, 'html'), PAGE_TYPE, page);
}

export async function saveBundle(viewer: Viewer): Promise<void> {
  const { proof, stored } = await wholeProof(viewer);
  if (!proof.signature) throw new Error('Its round is not out yet.');
  const { txId } = viewer.config;
  const sealed = await sealedIn(decodeStored(stored), viewer.key);
  download(bundleName(txId), BUNDLE_TYPE, encodeBundle(txId, sealed, fromHex(proof.signature)));
}
