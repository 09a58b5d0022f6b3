import { fromUtf8 } from '../bytes.ts';
import { decodeCbor } from '../cbor/decode.ts';
import { malformed } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import type { Envelope } from './envelope.ts';
import { type Pact, readPact } from './pact.ts';
import { MAX_TEXT_BODY_BYTES, stripSalt } from './salt.ts';
import { readVerdict, type Verdict } from './verdict.ts';

export type Content =
  { type: 'text'; text: string } | { type: 'pact'; pact: Pact } | { type: 'verdict'; verdict: Verdict };

export const CONTENT_TYPES = { text: 1, pact: 3, verdict: 4 } as const;

function atMost(limit: number, body: Uint8Array): Uint8Array {
  if (body.length === 0) malformed('body', 'is empty');
  if (body.length <= limit) return body;
  throw new QubError('TOO_LARGE', `The body has ${body.length} bytes; the limit is ${limit}.`, {
    kind: 'too-large',
  });
}

/** What an envelope's body says, without its salt. A body of an unknown type is never taken for text. */
export function readContent({ content_type, body, sender_label, reply_to }: Envelope): Content {
  switch (content_type) {
    case CONTENT_TYPES.text: {
      const text = fromUtf8(atMost(MAX_TEXT_BODY_BYTES, body)) ?? malformed('text', 'is not UTF-8');
      return { type: 'text', text: stripSalt(text) };
    }
    case CONTENT_TYPES.pact: {
      const pact = readPact(decodeCbor(atMost(102_400, body)), 'pact');
      if (sender_label !== pact.party_a.label)
        malformed('pact', 'must be sent under the label of its first party');
      if (reply_to) malformed('pact', 'cannot be a reply');
      return { type: 'pact', pact };
    }
    case CONTENT_TYPES.verdict:
      return { type: 'verdict', verdict: readVerdict(decodeCbor(atMost(8192, body)), 'verdict') };
    default:
      throw new QubError('UNSUPPORTED_CONTENT', `Content type ${content_type} is not supported.`, {
        kind: 'unsupported',
      });
  }
}
