import { createHash } from 'node:crypto';
import { encodeCbor } from '../../src/cbor/encode.ts';
import { draft } from '../../src/qub/draft.ts';
import { seal, sealDraft } from '../../src/qub/seal.ts';
import { decodeStored } from '../../src/qub/stored.ts';
import { chain, sign } from './chain.ts';
import { manualClock, START } from './clock.ts';

/** Sealed at `START` on the test chain, for a minute later, unless `options` say otherwise. */
const defaults = () => ({ chain, clock: manualClock(), unlockAt: START + 60 });

export const sealed = (content, options = {}) => seal(content, { ...defaults(), ...options });

/** The options that open `qub` with no relay. */
export const opening = (qub) => ({
  txId: qub.txId,
  key: qub.key,
  chains: [chain],
  signature: sign(qub.round),
});

/** A qub as a dishonest sealer would make it: `change` alters the draft after it is hashed and signed. */
export async function forged(content, change, options = {}) {
  const honest = await draft(typeof content === 'string' ? { type: 'text', text: content } : content, {
    ...defaults(),
    ...options,
  });
  await change(honest.envelope, honest);
  return sealDraft(honest);
}

/** Stored bytes with some of their outer fields replaced. */
export const altered = (bytes, fields) => encodeCbor({ ...decodeStored(bytes), ...fields });

/** The code of the error that `work` fails with. */
export async function codeOf(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error.code ?? error;
  }
  return 'no error';
}

export const PACT = {
  title: 'Loan of a boat',
  terms: [
    { key: 'Boat', value: 'The blue dinghy' },
    { key: 'Until', value: 'The first of May' },
  ],
  party_a: { label: 'The lender', contact: 'lender@example.org' },
  party_b: { label: 'The borrower' },
  notes: 'Oars included.',
};

/** A private qub is opaque to the server, so many can be made with no curve arithmetic. */
export const wrapper = (number: number, size = 32) =>
  encodeCbor({
    version: 1,
    qub_id: createHash('sha256').update(`${number}`).digest(),
    nonce: new Uint8Array(12),
    ciphertext: new Uint8Array(size),
  });
