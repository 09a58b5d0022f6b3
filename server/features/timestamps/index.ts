import { QubError } from '../../../src/errors.ts';
import type { Host } from '../host.ts';

export interface TimestampOptions {
  /** RFC 3161 authorities that stamp all that is stored: `sigstore`, or addresses. There is no default. */
  timestamps?: readonly string[];
  /** The signing certificates of those addresses, in PEM. With none, each token's own certificate is taken. */
  timestampCerts?: readonly (string | Uint8Array)[];
}

const MAX_AUTHORITIES = 8;

export async function register(host: Host, options: TimestampOptions): Promise<void> {
  const { timestamps = [], timestampCerts = [] } = options;
  if (timestamps.length === 0) {
    if (timestampCerts.length === 0) return;
    throw new QubError('BAD_OPTION', '`timestampCerts` is of no use without an authority in `timestamps`.');
  }
  const [{ authorityUrl }, { pinsOf }, { enqueue }, { Stamper }] = await Promise.all([
    import('../../../src/timestamp/authority.ts'),
    import('../../../src/timestamp/pem.ts'),
    import('./queue.ts'),
    import('./stamper.ts'),
  ]);
  // A query may hold a key, so the database and the metrics know an authority by the rest of its address.
  const urls = new Map(timestamps.map(authorityUrl).map((url) => [url.replace(/[?#].*/, ''), url]));
  if (urls.size > MAX_AUTHORITIES)
    throw new QubError('BAD_OPTION', `\`timestamps\` takes at most ${MAX_AUTHORITIES} authorities.`);
  const pins = pinsOf(options);

  const { items, lifecycle, pages, shared } = host;
  const stampers = [...urls].map(([name, url]) => new Stamper(host, name, { url, pins }));
  const running = stampers.map((stamper) => stamper.run());
  lifecycle.onClose(() => Promise.all(running));
  items.onStored.push((trx, item) => enqueue(trx, [...urls.keys()], item));
  // First, so that a count of kept stamps replaces it.
  items.moreMeta.unshift(async ({ bytes, elsewhere }) => (bytes && !elsewhere ? { stamps: 0 } : {}));
  shared.stamping = stampers;
  pages.config.timestamps = true;
}
