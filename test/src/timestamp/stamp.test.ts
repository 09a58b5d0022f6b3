import { createHash, createPrivateKey, sign } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { roundAt, roundTime } from '../../../src/beacon/chain.ts';
import { fromBase64, toBase64 } from '../../../src/bytes.ts';
import { txIdOf } from '../../../src/links.ts';
import { readCertificate } from '../../../src/timestamp/certificate.ts';
import { elements, GENERALIZED_TIME, time, UTC_TIME } from '../../../src/timestamp/der.ts';
import { readAuthorityKeys } from '../../../src/timestamp/pem.ts';
import { SIGSTORE } from '../../../src/timestamp/sigstore.ts';
import { checkToken, dateBy, signerAmong } from '../../../src/timestamp/stamp.ts';
import { readToken } from '../../../src/timestamp/token.ts';
import { makeAuthority, openssl, usualAuthority } from '../../support/authority.js';
import { chain } from '../../support/chain.ts';
import { stampsFor } from '../../support/stamps.ts';
import { publicBytes } from '../../support/vectors.ts';

const digest = (name: string, bytes: Uint8Array) => createHash(name).update(bytes).digest();
const IDS = [0, 1, 2, 3, 4].map((n) => txIdOf(Uint8Array.of(n)));
const item = (txId = IDS[0]) => ({ txId, chain, round: roundAt(chain, Date.now() / 1000 + 3600) });
const pinsFor = ({ cert }) => readAuthorityKeys(cert);

/** The second that OpenSSL reads in a token. */
function timeByOpenSsl({ response }) {
  const { folder } = usualAuthority();
  writeFileSync(`${folder}/read.tsr`, response, 'base64');
  const text = String(openssl(folder, 'ts -reply -in read.tsr -text'));
  return Date.parse(/Time stamp: (.*)/.exec(text)[1].replace(/\.\d+/, '')) / 1000;
}

describe('real tokens', () => {
  const token = (context, name: string) => readToken(publicBytes(context, `rfc3161/${name}.tsr`));
  const hashed = (context, name: string, hash = 'sha256') =>
    digest(hash, publicBytes(context, `rfc3161/${name}.data`));
  const keys = (context, name: string) => readAuthorityKeys(publicBytes(context, `rfc3161/${name}.pem`));

  test('the pinned key is the one in Sigstore’s certificate', (context) => {
    expect(keys(context, 'sigstore-prod-leaf')).toEqual([{ ...SIGSTORE, name: 'sigstore-tsa' }]);
    expect(() => keys(context, 'sigstore-prod-root')).toThrow(/not its root/);
  });

  test('Sigstore’s token passes for its own bytes, and no others', (context) => {
    const real = token(context, 'sigstore-prod-1');
    expect(checkToken(real, hashed(context, 'sigstore-prod-1'), [])).toEqual({
      time: Date.parse('2025-12-18T17:04:40Z') / 1000,
      authority: 'Sigstore',
      pinned: true,
    });
    expect(() => checkToken(real, hashed(context, 'sigstage'), [])).toThrow(/other bytes/);
  });

  test('a staging token passes only once its own key is pinned', (context) => {
    const check = (pins) => checkToken(token(context, 'sigstage'), hashed(context, 'sigstage'), pins);
    expect(check([])).toMatchObject({ authority: 'sigstore-tsa', pinned: false });
    expect(check(keys(context, 'sigstage-chain'))).toMatchObject({ pinned: true });
  });

  test('a bad signature fails, with its key pinned or not', (context) => {
    const [bad, root] = [token(context, 'sigstage-bad-signature'), hashed(context, 'sigstage')];
    for (const pins of [[], keys(context, 'sigstage-chain')])
      expect(() => checkToken(bad, root, pins)).toThrow(/falsely signed/);
  });

  test('an RSA token is truly signed, but its SHA-512 imprint is no stamp', (context) => {
    const [real, pins] = [token(context, 'identrust'), keys(context, 'identrust-certs')];
    expect(pins.map(({ name }) => name)).toEqual(['TrustID Timestamp Authority']);
    expect(signerAmong(real, pins)).toBe(pins[0]);
    expect(Buffer.from(real.imprint.hash)).toEqual(hashed(context, 'identrust', 'sha512'));
    expect(() => checkToken(real, real.imprint.hash, pins)).toThrow(/other bytes/);
  });
});

describe('a stamp from OpenSSL', () => {
  test.for([
    ['P-256', 'sha256'],
    ['P-256', 'sha512'],
    ['P-384', 'sha256'],
    ['P-384', 'sha384'],
    ['RSA', 'sha256'],
    ['RSA', 'sha384'],
    ['RSA', 'sha512'],
  ])(
    'under %s and %s dates every item of its batch, and fails with its signature changed',
    ([key, digest]) => {
      const authority = makeAuthority({ key, digest });
      const stamps = stampsFor(authority, IDS);
      const expected = {
        kind: 'early',
        time: timeByOpenSsl(stamps[0]) + 1,
        authority: 'Loopback',
        pinned: true,
      };
      for (const [i, stamp] of stamps.entries())
        expect(dateBy([stamp], item(IDS[i]), pinsFor(authority))).toEqual(expected);
      const response = fromBase64(stamps[0].response);
      response[response.length - 1] ^= 1;
      expect(dateBy([{ ...stamps[0], response: toBase64(response) }], item(), pinsFor(authority))).toEqual({
        kind: 'false',
        reason: 'The timestamp is falsely signed.',
      });
    },
  );

  test.for([
    ['no accuracy', '', 1],
    ['a minute’s accuracy', 'accuracy = secs:60', 60],
    ['a part of a second in its accuracy', 'accuracy = secs:2, millisecs:500, microsecs:100', 3],
  ])('with %s allows for that', ([, settings, added]) => {
    const authority = makeAuthority({ settings });
    const stamps = stampsFor(authority, [IDS[0]]);
    expect(dateBy(stamps, item(), pinsFor(authority)).time).toBe(timeByOpenSsl(stamps[0]) + added);
  });

  test('with a fraction of a second, a name and an order is read too', () => {
    const authority = makeAuthority({
      settings: 'clock_precision_digits = 6\ntsa_name = yes\nordering = yes',
    });
    const stamps = stampsFor(authority, [IDS[0]]);
    expect(dateBy(stamps, item(), pinsFor(authority)).time).toBe(timeByOpenSsl(stamps[0]) + 2);
  });

  test('is late unless a whole period lies between it and the round', () => {
    const stamps = stampsFor(usualAuthority(), [IDS[0]]);
    const by = timeByOpenSsl(stamps[0]) + 1;
    const kindIfRoundAt = (at: number) => {
      const shifted = { ...chain, genesis_time: at };
      expect(roundTime(shifted, 1)).toBe(at);
      return dateBy(stamps, { txId: IDS[0], chain: shifted, round: 1 }, pinsFor(usualAuthority())).kind;
    };
    expect([by + 3, by + 2, by, by - 60].map(kindIfRoundAt)).toEqual(['early', 'late', 'late', 'late']);
  });

  test('under an unknown key is unpinned, even if it calls itself Sigstore', () => {
    const authority = makeAuthority({ name: 'Sigstore' });
    const others = pinsFor(usualAuthority());
    expect(dateBy(stampsFor(authority, [IDS[0]]), item(), others)).toMatchObject({
      kind: 'unpinned',
      pinned: false,
    });
    expect(dateBy(stampsFor(authority, [IDS[0]], '-sha256'), item(), others)).toMatchObject({
      kind: 'unpinned',
      authority: undefined,
    });
  });

  test.for([
    ['has run out', { until: '20210101000000Z' }],
    ['has not begun', { from: '20590101000000Z' }],
  ])('under a certificate that %s is false', ([, dates]) => {
    const authority = makeAuthority(dates);
    expect(dateBy(stampsFor(authority, [IDS[0]]), item(), pinsFor(authority)).reason).toMatch(
      /outside the dates/,
    );
  });

  test('with the same root under another hash’s name is false', () => {
    const stamps = stampsFor(usualAuthority(), [IDS[0]], '-sha3-256 -cert');
    expect(dateBy(stamps, item(), pinsFor(usualAuthority())).reason).toMatch(/other bytes/);
  });

  test('with an accuracy beyond the calendar is false', () => {
    const authority = makeAuthority({ settings: 'accuracy = secs:36028797018963967' });
    expect(dateBy(stampsFor(authority, [IDS[0]]), item(), pinsFor(authority)).kind).toBe('false');
  });

  test('signed with SHA-1 never passes', () => {
    const authority = makeAuthority({ key: 'RSA', digest: 'sha1' });
    expect(dateBy(stampsFor(authority, [IDS[0]]), item(), pinsFor(authority)).kind).toBe('false');
  });

  test('is false if the key signed it as anything but a timestamp', () => {
    const authority = makeAuthority({ key: 'RSA' });
    const [stamp] = stampsFor(authority, [IDS[0]]);
    const response = Buffer.from(stamp.response, 'base64');
    const resigned = (change: (attributes: Buffer) => void) => {
      const { attributes, signature } = readToken(response).signer;
      const [changed, copy] = [Buffer.from(attributes), Buffer.from(response)];
      change(changed);
      copy.set(changed.subarray(1), response.indexOf(attributes.subarray(1)));
      const key = createPrivateKey(readFileSync(`${authority.folder}/signer.key`));
      copy.set(sign('sha256', changed, key), response.indexOf(signature));
      return dateBy([{ ...stamp, response: copy.toString('base64') }], item(), pinsFor(authority)).kind;
    };
    expect(resigned(() => {})).toBe('early');
    expect(resigned((bytes) => bytes[bytes.indexOf('2a864886f70d0109100104', 'hex') + 10]++)).toBe('false');
  });

  test('is false for another item, with a wrong path, or in any other shape', () => {
    const [stamp, other] = stampsFor(usualAuthority(), IDS);
    const { path } = stamp;
    const wrong = [
      other,
      ...[
        { index: 1 },
        { index: -1 },
        { index: '0' },
        { index: undefined },
        { size: 2 },
        { size: 1e300 },
        { size: -1 },
        { path: path.toReversed() },
        { path: path.slice(1) },
        { path: [...path, path[0]] },
        { path: [path[0].slice(2), ...path.slice(1)] },
        { path: null },
        { response: '' },
        { response: '!' },
        { response: `${stamp.response.replace(/=+$/, '')}AAAA` },
        { response: 7 },
      ].map((change) => ({ ...stamp, ...change })),
      null,
      'stamp',
    ];
    const kindOf = (stamps) => dateBy(stamps, item(), pinsFor(usualAuthority())).kind;
    for (const one of wrong) expect(kindOf([stamp, one]), JSON.stringify(one).slice(0, 300)).toBe('false');
    expect([{}, Array(17).fill(stamp), []].map(kindOf)).toEqual(['false', 'false', 'missing']);
  });

  test('from a pinned authority counts before an earlier one from a stranger', () => {
    const slow = makeAuthority({ name: 'Pinned', settings: 'accuracy = secs:30' });
    const stamps = [usualAuthority(), slow].flatMap((authority) => stampsFor(authority, [IDS[0]]));
    expect(dateBy(stamps, item(), pinsFor(slow))).toMatchObject({ kind: 'early', authority: 'Pinned' });
  });
});

describe('the DER reader', () => {
  const edits = fc.array(
    fc.record({
      at: fc.nat(),
      remove: fc.constantFrom(0, 1, 1, 1, 1, 2, 40),
      insert: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 1 }), fc.uint8Array({ maxLength: 3 })),
    }),
    { minLength: 1, maxLength: 3 },
  );
  const edited = (bytes: Uint8Array, changes) =>
    changes.reduce((now, { at, remove, insert }) => {
      const place = at % now.length;
      return Buffer.concat([now.subarray(0, place), insert, now.subarray(place + remove)]);
    }, Buffer.from(bytes));

  test.for(['RSA', 'P-256'])('lets no change to a token under %s crash it, or alter what passes', (key) => {
    const authority = makeAuthority({ key });
    const [stamp] = stampsFor(authority, [IDS[0]], '-sha256');
    const [original, pins] = [Buffer.from(stamp.response, 'base64'), pinsFor(authority)];
    const { statement, signer, imprint } = readToken(original);
    const outcomes = { refused: 0, passed: 0 };

    function attempt(bytes: Buffer) {
      try {
        if (!checkToken(readToken(bytes), imprint.hash, pins).pinned) return;
      } catch (error) {
        expect(error.code, error.stack).toBe('BAD_TIMESTAMP');
        outcomes.refused++;
        return;
      }
      outcomes.passed++;
      for (const signed of [statement, signer.attributes.subarray(1), signer.signature])
        expect(bytes.includes(signed)).toBe(true);
    }

    for (let at = 0; at < original.length; at++) {
      attempt(original.subarray(0, at));
      attempt(edited(original, [{ at, remove: 1, insert: Uint8Array.of(original[at] ^ (1 << (at % 8))) }]));
    }
    fc.assert(
      fc.property(edits, (changes) => attempt(edited(original, changes))),
      { numRuns: 1500 },
    );
    // Some bytes, such as version numbers, are neither signed nor used.
    expect(outcomes.passed).toBeGreaterThan(0);
    expect(outcomes.refused).toBeGreaterThan(2000);
  });

  test('lets no change to a certificate crash it', () => {
    const der = openssl('.', `x509 -outform DER -in ${usualAuthority().certFile}`);
    let refused = 0;
    const attempt = (changes) => {
      try {
        readCertificate(edited(der, changes));
      } catch (error) {
        expect(error.code, error.stack).toBe('BAD_TIMESTAMP');
        refused++;
      }
    };
    fc.assert(fc.property(edits, attempt), { numRuns: 3000 });
    expect(refused).toBeGreaterThan(1000);
  });

  test.for(['0481017f', `04820080${'00'.repeat(128)}`, '30800000', '0483000001aa', '0402aa', '1f0100', '04'])(
    'refuses the encoding %s',
    (hex) => expect(() => elements(Buffer.from(hex, 'hex'))).toThrow(/not well formed/),
  );

  test('reads both centuries of a short date, and refuses a day that does not exist', () => {
    const read = (tag: number, text: string) => time({ tag, content: Buffer.from(text) });
    expect(read(UTC_TIME, '491231235959Z')).toBe(Date.UTC(2049, 11, 31, 23, 59, 59) / 1000);
    expect(read(UTC_TIME, '500101000000Z')).toBe(Date.UTC(1950, 0) / 1000);
    for (const text of ['20270431000000Z', '20270101000000', '20270101000000+0100', '20270101240000Z', ''])
      expect(() => read(GENERALIZED_TIME, text)).toThrow(/not well formed/);
  });
});

test('a certificate file reads alike as PEM from any editor, in a chain, and as DER', () => {
  const { cert, certFile, folder } = usualAuthority();
  const root = readFileSync(`${folder}/root.pem`, 'utf8');
  const files = [
    Buffer.from(`\uFEFF${cert.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\uFEFF${cert}`, 'utf16le'),
    `${root}\n${cert}`,
    openssl('.', `x509 -text -in ${certFile}`),
    new Uint8Array(openssl('.', `x509 -outform DER -in ${certFile}`)),
  ];
  for (const file of files) expect(readAuthorityKeys(file)).toEqual(readAuthorityKeys(cert));
  expect(() => readAuthorityKeys(root)).toThrow(/not its root/);
  expect(() => readAuthorityKeys(makeAuthority({ key: 'RSA-1024' }).cert)).toThrow(/2,048/);
  expect(() => readAuthorityKeys(cert.slice(0, 200))).toThrow(/no whole certificate/);
  expect(() => readAuthorityKeys(cert.replace(/\n.{8}/, '\n'))).toThrow(/damaged/);
});
