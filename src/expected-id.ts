import { QubError } from './errors.ts';
import { TX_ID } from './links.ts';
import { parseLink } from './parse-link.ts';

export interface ExpectedId {
  txId?: string;
  key?: string;
  arweave?: boolean;
}

/** What a reader's own link or tx_id says that a file must be. Nothing is fetched, so a short link is refused. */
export function expectedId(linkOrId: string): ExpectedId {
  const {
    id = '',
    key,
    arweave,
  } = parseLink(linkOrId) ?? parseLink(`https://any.example/c/${linkOrId}`) ?? {};
  if (TX_ID.test(id)) return { txId: id, key, arweave };
  throw new QubError(
    'BAD_LINK',
    'Give the full link, with /c/ and 43 characters after it, or those characters alone.',
  );
}
