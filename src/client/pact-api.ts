import type { Pact } from '../qub/pact.ts';

export interface Staged {
  staging_id: string;
  staging_url: string;
  email_sent: boolean;
  expires_at: number;
}

/** A reviewer takes the terms from `envelope_cbor`, through `checkOffer`. The rest is the server's word. */
export interface PendingPact {
  status: 'pending';
  envelope_cbor: string;
  title?: string;
  drand_chain_id: string;
  drand_round: number;
  unlock_at: number;
  qub_id: string;
  pact_terms: Pact;
  author_pubkey: string;
  expires_at: number;
  email_required: boolean;
  /** The other party has opened their link in the last 15 minutes. A `fingerprint` binds that to one key. */
  email_proof?: { fingerprint: string | null };
}

export interface SealedPact {
  status: 'sealed';
  tx_id: string;
  delivery_url: string;
}
