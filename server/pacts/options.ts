export interface PactOptions {
  pacts?: unknown;
}
