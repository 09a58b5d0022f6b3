// A real RFC 3161 authority: `openssl ts` behind a small server on loopback. The benchmarks use it too.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

export const openssl = (cwd, args) => execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });

const KEYS = {
  'P-256': 'ec -pkeyopt ec_paramgen_curve:P-256',
  'P-384': 'ec -pkeyopt ec_paramgen_curve:P-384',
  RSA: 'rsa:2048',
  'RSA-1024': 'rsa:1024',
};

const config = (digest, accuracy) => `
[ca]
default_ca = own
[own]
database = index
serial = serial
new_certs_dir = .
default_md = sha256
policy = any
[any]
commonName = supplied
[signer]
extendedKeyUsage = critical, timeStamping
subjectKeyIdentifier = hash
[tsa]
default_tsa = only
[only]
serial = serial
signer_cert = signer.pem
signer_key = signer.key
signer_digest = ${digest}
default_policy = 1.2.3.4
digests = sha256, sha512, sha3-256
ess_cert_id_alg = sha256
${accuracy}
`;

const base = mkdtempSync(join(tmpdir(), 'qub-authority-'));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** A root, a signing certificate under it, and the function that answers a query with that. */
export function makeAuthority({
  key = 'P-384',
  digest = 'sha256',
  name = 'Loopback',
  from = '20200101000000Z',
  until = '20600101000000Z',
  settings = 'accuracy = secs:1',
} = {}) {
  const folder = mkdtempSync(join(base, 'authority-'));
  const run = (args) => openssl(folder, args);
  writeFileSync(join(folder, 'config'), config(digest, settings));
  writeFileSync(join(folder, 'index'), '');
  run(`req -x509 -nodes -newkey ${KEYS['P-256']} -keyout root.key -out root.pem -subj /CN=Root -days 12000`);
  run(`req -new -nodes -newkey ${KEYS[key]} -keyout signer.key -out signer.csr -subj /CN=${name}`);
  run(
    `ca -batch -notext -rand_serial -config config -cert root.pem -keyfile root.key -extensions signer -startdate ${from} -enddate ${until} -in signer.csr -out signer.pem`,
  );
  const reply = (query) => {
    writeFileSync(join(folder, 'query'), query);
    return new Uint8Array(run('ts -reply -config config -queryfile query'));
  };

  const certFile = join(folder, 'signer.pem');
  return { folder, certFile, cert: readFileSync(certFile, 'utf8'), reply };
}

let usual;
/** One for all the tests that do not mind which. Its key is of Sigstore's kind. */
export const usualAuthority = () => (usual ??= makeAuthority());

/** Serves an authority. Replace `answer` to misbehave: it gives bytes or a status. Use with `await using`. */
export async function serveAuthority(authority = usualAuthority()) {
  const queries = [];
  const state = {
    answer: (query) => authority.reply(query),
  };
  const server = createServer(async (request, response) => {
    const query = await buffer(request).catch(() => undefined);
    if (!query || request.headers['content-type'] !== 'application/timestamp-query')
      return response.writeHead(415).end();
    queries.push(query);
    const answer = await state.answer(query);
    if (typeof answer === 'number') return response.writeHead(answer, { location: '/moved' }).end();
    // Sigstore answers 201.
    response.writeHead(201, { 'content-type': 'application/timestamp-reply' }).end(answer);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => server.close().closeAllConnections();
  return Object.assign(state, authority, {
    url: `http://127.0.0.1:${server.address().port}/tsa`,
    queries,
    close,
    [Symbol.asyncDispose]: close,
  });
}
