/** The ids of the two JSON blocks in an exported page. They are part of a stored format. */
export const PROOF_ID = 'qub-proof';
export const RELAYS_ID = 'qub-relays';
