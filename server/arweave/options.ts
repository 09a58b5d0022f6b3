export interface ArweaveOptions {
  arweave?: object;
}
