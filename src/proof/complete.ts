import { roundTime } from '../beacon/chain.ts';
import { drandRelay } from '../beacon/drand-relay.ts';
import { fetchRound } from '../beacon/relays.ts';
import { verifyBeacon } from '../beacon/signature.ts';
import { toHex } from '../bytes.ts';
import type { Proof } from '../client/proof-api.ts';
import { decodeCommitment, isDraw } from '../draw/commitment.ts';
import { sealedIn } from '../qub/inspect.ts';
import { decodeStored } from '../qub/stored.ts';
import type { ChainFinder } from '../qub/verify.ts';
import { type Clock, unixNow } from '../time.ts';

/**
 * Gives a proof the chain that its bytes name and, once that is out, their round's signature. A server can do
 * neither for a private qub that was uploaded to it. The key itself stays out of the proof.
 */
export async function completeProof(
  proof: Omit<Proof, 'chain'> & Partial<Proof>,
  stored: Uint8Array,
  { key, findChain, clock }: { key?: string; findChain: ChainFinder; clock: Clock },
): Promise<Proof> {
  const { drand_chain_id, drand_round: round } = isDraw(stored)
    ? decodeCommitment(stored)
    : await sealedIn(decodeStored(stored), key);
  const { chain, relays } = await findChain(drand_chain_id, proof.chain);
  if (proof.signature || unixNow(clock) < roundTime(chain, round)) return { ...proof, chain };
  const accept = (signature: Uint8Array): string => {
    // A false signature would otherwise come to light only when the server is long gone.
    verifyBeacon(chain, round, signature);
    return toHex(signature);
  };
  return {
    ...proof,
    chain,
    signature: await fetchRound({ chain, round, relays: relays.map(drandRelay), accept }),
  };
}
