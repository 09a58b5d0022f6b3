import { pageConfig } from './page.ts';

/** Adds one to the operator's count of shares. Nothing about the reader is sent, and never a key. */
export function countShare(channel: 'copy' | 'embed-copy', txId: string | undefined): void {
  navigator.sendBeacon(
    `${pageConfig().base}/api/v1/telemetry`,
    JSON.stringify({ event: 'share_clicked', channel, tx_id: txId }),
  );
}
