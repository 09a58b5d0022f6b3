// No imports: the loader, which every publisher's page downloads, is built from this file too.

export interface Link {
  /** The server's address, with the path that it is mounted under and no trailing slash. */
  server: string;
  /** A tx_id or a short code. */
  id: string;
  /** A private qub's key, in base64url. */
  key: string | undefined;
  /** The link names an Arweave transaction, whose id is no hash of the bytes. */
  arweave: boolean;
}

/** The key in a fragment. WordPress appends `#?secret=…` to whatever is there already. */
export function keyInFragment(fragment: string): string | undefined {
  return /^#([\w-]+)/.exec(fragment)?.[1];
}

/** Reads a viewer, short or embed link. Returns undefined for anything else. */
export function parseLink(link: string, base?: string): Link | undefined {
  try {
    const url = new URL(link, base);
    const [, path, id] = /^(.*)\/(?:c|s|embed)\/([\w-]{43}|[0-9A-Za-z]{7})\/?$/.exec(url.pathname) ?? [];
    if (!id || !/^https?:$/.test(url.protocol)) return undefined;
    const arweave = url.searchParams.get('source') === 'arweave';
    return { server: url.origin + path, id, key: keyInFragment(url.hash), arweave };
  } catch {
    return undefined;
  }
}
