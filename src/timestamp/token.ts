// An authority's answer: the TimeStampResp of RFC 3161, around the SignedData of RFC 5652.
import { concat } from '../bytes.ts';
import {
  algorithm,
  BOOLEAN,
  badStamp,
  type Element,
  elements,
  fields,
  GENERALIZED_TIME,
  hexOf,
  INTEGER,
  NESTED,
  natural,
  notDer,
  OCTET_STRING,
  OID,
  only,
  PLAIN,
  SEQUENCE,
  SET,
  time,
} from './der.ts';

const SIGNED_DATA = '2a864886f70d010702';
const TST_INFO = '2a864886f70d0109100104';
const CONTENT_TYPE = '2a864886f70d010903';
const MESSAGE_DIGEST = '2a864886f70d010904';
/** The statuses below it are `granted` and `grantedWithMods`. */
const REJECTION = 2;

/** What the authority states. Times are Unix seconds. */
export interface Statement {
  imprint: { algorithm: string; hash: Uint8Array };
  time: number;
  accuracy: number;
  nonce: bigint | undefined;
}

/** The signature covers `attributes`, which hold `digest`, which must be the hash of the statement. */
export interface SignerInfo {
  /** The certificate's issuer and serial number, or its key identifier, in hex. */
  id: string;
  digestAlgorithm: string;
  digest: Uint8Array;
  attributes: Uint8Array;
  signatureAlgorithm: string;
  signature: Uint8Array;
}

/** Well formed, and not yet checked. */
export interface Token extends Statement {
  statement: Uint8Array;
  signer: SignerInfo;
  /** Nothing signs these. */
  certificates: Uint8Array[];
}

function expectId(element: Element, id: string): void {
  if (hexOf(element) !== id) notDer();
}

function readAccuracy(accuracy: Element | undefined): number {
  const [seconds = 0, millis = 0, micros = 0] = fields(accuracy?.content ?? new Uint8Array(), ({ maybe }) =>
    [INTEGER, PLAIN, PLAIN + 1].map((tag) => maybe(tag)).map((part) => part && Number(natural(part))),
  );
  const total = seconds + millis / 1e3 + micros / 1e6;
  return total < 2 ** 31 ? total || 1 : notDer();
}

function readStatement(statement: Uint8Array): Statement {
  return fields(only(SEQUENCE, statement), ({ maybe, take }) => {
    expectId(take(INTEGER), '01');
    take(OID); // policy
    const imprint = fields(take(SEQUENCE).content, ({ take }) => ({
      algorithm: algorithm(take(SEQUENCE)),
      hash: take(OCTET_STRING).content,
    }));
    take(INTEGER); // serial number
    const stated = { imprint, time: time(take(GENERALIZED_TIME)), accuracy: readAccuracy(maybe(SEQUENCE)) };
    maybe(BOOLEAN); // ordering
    const nonce = maybe(INTEGER);
    maybe(NESTED); // the authority's name
    maybe(NESTED + 1); // extensions
    return { ...stated, nonce: nonce && natural(nonce) };
  });
}

/** The one value of the one attribute called `id`. */
function attribute(attributes: Element, id: string, tag: number): Element {
  const [values, another] = elements(attributes.content)
    .map(({ content }) => fields(content, ({ take }) => ({ id: hexOf(take(OID)), set: take(SET) })))
    .filter((one) => one.id === id);
  return values && !another ? fields(values.set.content, ({ take }) => take(tag)) : notDer();
}

function readSigner(signers: Element): SignerInfo {
  return fields(only(SEQUENCE, signers.content), ({ maybe, take }) => {
    take(INTEGER); // version
    const id = hexOf(take(SEQUENCE, PLAIN));
    const digestAlgorithm = algorithm(take(SEQUENCE));
    const attributes = take(NESTED);
    expectId(attribute(attributes, CONTENT_TYPE, OID), TST_INFO);
    const signatureAlgorithm = algorithm(take(SEQUENCE));
    const signature = take(OCTET_STRING).content;
    maybe(NESTED + 1); // unsigned attributes
    return {
      id,
      digestAlgorithm,
      digest: attribute(attributes, MESSAGE_DIGEST, OCTET_STRING).content,
      // They are stored under the tag [0], but signed as the set that they are.
      attributes: concat(Uint8Array.of(SET), attributes.whole.subarray(1)),
      signatureAlgorithm,
      signature,
    };
  });
}

/** The content of a structure that names its own type, which must be `id`. */
function typed({ content }: Element, id: string, tag: number): Uint8Array {
  return fields(content, ({ take }) => {
    expectId(take(OID), id);
    return only(tag, take(NESTED).content);
  });
}

/** Throws `BAD_TIMESTAMP` for a refusal, and for anything but one token with one signer. */
export function readToken(response: Uint8Array): Token {
  const signedData = fields(only(SEQUENCE, response), ({ take }) => {
    const [status] = elements(take(SEQUENCE).content);
    const code = status?.tag === INTEGER ? natural(status) : notDer();
    if (code >= REJECTION) badStamp(`was refused by its authority, with status ${code}`);
    return typed(take(SEQUENCE), SIGNED_DATA, SEQUENCE);
  });
  return fields(signedData, ({ maybe, take }) => {
    take(INTEGER); // version
    take(SET); // digest algorithms, which the signer repeats
    const statement = typed(take(SEQUENCE), TST_INFO, OCTET_STRING);
    const certificates = elements(maybe(NESTED)?.content ?? new Uint8Array()).map(({ whole }) => whole);
    maybe(NESTED + 1); // revocation lists
    return { ...readStatement(statement), statement, certificates, signer: readSigner(take(SET)) };
  });
}
