// A stand-in for Arweave, written from its HTTP API's docs. It shares no code with the client library.
import {
  constants,
  createPublicKey,
  generateKeyPairSync,
  hash,
  randomBytes,
  sign,
  verify,
} from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const padding = constants.RSA_PKCS1_PSS_PADDING;
const encode = (value) => Buffer.from(value).toString('base64url');
const decode = (value) => Buffer.from(value, 'base64url');
const digest = (name, ...parts) =>
  hash(name, Buffer.concat(parts.map((part) => Buffer.from(part))), 'buffer');
const [sha256, sha384] = ['sha256', 'sha384'].map((name) => digest.bind(null, name));

function deepHash(value) {
  if (!Array.isArray(value)) return sha384(sha384(`blob${value.length}`), sha384(value));
  return value.reduce((sum, part) => sha384(sum, deepHash(part)), sha384(`list${value.length}`));
}

/** Of data that fits one chunk of 256 KiB, as every qub does. */
function dataRoot(data) {
  const end = Buffer.from(data.length.toString(16).padStart(64, '0'), 'hex');
  return encode(sha256(sha256(sha256(data)), sha256(end)));
}

function signedPart(tx) {
  const tags = tx.tags.map(({ name, value }) => [decode(name), decode(value)]);
  const { owner, target, quantity, reward, last_tx, data_size, data_root } = tx;
  return deepHash([
    '2',
    decode(owner),
    decode(target),
    quantity,
    reward,
    decode(last_tx),
    tags,
    data_size,
    decode(data_root),
  ]);
}

function isSound(tx) {
  const [data, signature] = [decode(tx.data), decode(tx.signature)];
  const key = createPublicKey({ key: { kty: 'RSA', e: 'AQAB', n: tx.owner }, format: 'jwk' });
  return (
    tx.id === encode(sha256(signature)) &&
    tx.data_root === dataRoot(data) &&
    tx.data_size === String(data.length) &&
    verify('sha256', signedPart(tx), { key, padding }, signature)
  );
}

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 4096 });
export const wallet = privateKey.export({ format: 'jwk' });

export const blockTime = (height: number) => 1_700_000_000 + 120 * height;
const blockHash = (height: number) => String(height).padStart(64, '0');

type Behaviour =
  'honest' | 'node' | 'down' | 'silent' | 'loses-answer' | 'loses-post' | 'swaps' | 'endless' | 'greedy';

export function arweaveNetwork() {
  const transactions = new Map();
  const network = {
    height: 1000,
    /** The id of every transaction that reached a gateway, even twice or in vain. */
    posted: [] as string[],
    /** What the wallet has paid for, or will once it is mined. */
    paid: () =>
      [...transactions.values()].map(({ tx }) => ({
        id: tx.id,
        txId: encode(sha256(decode(tx.data))),
        tags: Object.fromEntries(tx.tags.map(({ name, value }) => [decode(name), String(decode(value))])),
      })),
    mine(blocks: number) {
      for (const entry of transactions.values()) entry.height ??= network.height + 1;
      network.height += blocks;
    },
    /** Stores data as another service would, and returns its id. */
    publish(data: Uint8Array, tags = {}) {
      const tx = {
        format: 2,
        owner: wallet.n,
        target: '',
        quantity: '0',
        reward: '1',
        last_tx: blockHash(network.height),
        tags: Object.entries(tags).map(([name, value]) => ({ name: encode(name), value: encode(value) })),
        data: encode(data),
        data_size: String(data.length),
        data_root: dataRoot(data),
      };
      const signature = sign('sha256', signedPart(tx), { key: privateKey, padding, saltLength: 32 });
      const id = encode(sha256(signature));
      transactions.set(id, { tx: { ...tx, id, signature: encode(signature) } });
      return id;
    },
    gateway,
  };

  function accept(tx, behaviour: Behaviour) {
    network.posted.push(tx.id);
    if (behaviour === 'loses-post') return [200, 'OK'];
    if (transactions.has(tx.id)) return [208, 'Transaction already processed.'];
    if (!isSound(tx) || Number(tx.reward) < 1000 * tx.data_size)
      return [400, 'Transaction verification failed.'];
    if (Number(tx.last_tx) < network.height - 50) return [400, 'Invalid anchor (last_tx).'];
    transactions.set(tx.id, { tx });
    return behaviour === 'loses-answer' ? [504, 'Gateway Timeout'] : [200, 'OK'];
  }

  function answer(path: string, behaviour: Behaviour) {
    const [, route, id, part] = path.split('/');
    if (route === 'info') return [200, { height: network.height }];
    if (route === 'tx_anchor') return [200, blockHash(network.height - 5)];
    if (route === 'price') return [200, behaviour === 'greedy' ? '5000000000000' : `${id}000`];
    if (route === 'block') return [200, { timestamp: blockTime(Number(part)) }];
    // One that swaps answers for any id, with the first transaction's header and the last one's data.
    const all = [...transactions.values()];
    const [{ tx, height } = {}, source] =
      behaviour === 'swaps' ? [all[0], all.at(-1)] : [transactions.get(id), transactions.get(id)];
    if (!tx || (route === 'raw' && behaviour === 'node')) return [404, 'Not Found.'];
    if (!height) return [202, 'Pending'];
    if (route === 'raw')
      return [200, behaviour === 'endless' ? randomBytes(1 << 20) : decode(source.tx.data)];
    if (part === 'data') return [200, tx.data];
    if (part !== 'status') return [200, { ...tx, id, data: '' }];
    const number_of_confirmations = network.height - height + 1;
    return [200, { block_height: height, block_indep_hash: blockHash(height), number_of_confirmations }];
  }

  /** A gateway on loopback. Set `behaviour` at any time. */
  async function gateway(behaviour: Behaviour = 'honest') {
    const server = createServer(async (request, response) => {
      const { behaviour } = self;
      self.asked.push(String(request.url));
      if (behaviour === 'silent') return;
      if (behaviour === 'down') return void response.writeHead(503).end();
      const [status, body] =
        request.method === 'POST'
          ? accept(JSON.parse(await text(request)), behaviour)
          : answer(String(request.url), behaviour);
      response
        .writeHead(status)
        .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const self = {
      url: `http://127.0.0.1:${Object(server.address()).port}`,
      behaviour,
      asked: [] as string[],
      [Symbol.dispose]() {
        server.closeAllConnections();
        server.close();
      },
    };
    return self;
  }

  return network;
}
