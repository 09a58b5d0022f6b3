/** `qubs_remaining` is an integer, so "no limit" is the largest that every client can hold. */
export const UNLIMITED = 2 ** 31 - 1;

/** Something for sale. */
export interface Offer {
  id: string;
  credits: number;
  /** Such as "€5.00". Empty if only Stripe's own page can say. */
  amount: string;
}

/** What the server adds to the config of the billing page. */
export interface BillingConfig {
  offers: Offer[];
  keyOffer?: Offer;
}
