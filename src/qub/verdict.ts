import { malformed, oneOf, optional, type Reader, record, version } from '../cbor/fields.ts';
import { textUpTo } from './text-rules.ts';

/** In the order of their numbers in the format, from 1. */
export const OUTCOMES = ['right', 'partial', 'wrong', 'unfalsifiable'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** An author's judgement of an earlier prediction. */
export type Verdict = { outcome: Outcome; reflection?: string; evidence_url?: string };

const outcome: Reader<Outcome> = (value, name) =>
  OUTCOMES[oneOf(1, 2, 3, 4)(value, name) - 1] ?? malformed(name, 'is unknown');

const evidenceUrl: Reader<string> = (value, name) => {
  const url = textUpTo(2048)(value, name);
  if (/^https:\/\/[^\s/\\?#]\S*$/.test(url) && URL.canParse(url)) return url;
  return malformed(name, 'must be an https:// address with a host and no spaces');
};

export const readVerdict: Reader<Verdict> = record((field) => {
  field('verdict_version', version(1));
  return {
    outcome: field('outcome', outcome),
    reflection: field('reflection', optional(textUpTo(2000))),
    evidence_url: field('evidence_url', optional(evidenceUrl)),
  };
});

export function verdictBody(
  verdict: Verdict,
): Omit<Verdict, 'outcome'> & { verdict_version: 1; outcome: number } {
  return { ...verdict, verdict_version: 1, outcome: OUTCOMES.indexOf(verdict.outcome) + 1 };
}
