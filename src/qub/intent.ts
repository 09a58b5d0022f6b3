/** What an author says a qub is. It is kept by the server beside the bytes, and proves nothing. */
export const INTENTS = [
  'announcement',
  'thesis',
  'prediction',
  'letter',
  'secret',
  'commitment',
  'proof',
  'verdict',
] as const;

export type Intent = (typeof INTENTS)[number];
