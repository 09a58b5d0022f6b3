export interface BillingOptions {
  stripe?: unknown;
}
