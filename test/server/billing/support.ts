import { onTestFinished } from 'vitest';
import { bearer, testApp } from '../../support/app.ts';
import { deliver, event, sessionIn, stripeStandIn } from '../../support/stripe.ts';

/** A closed server that sells through a stand-in, for one test. A new key comes with two credits. */
export async function shopApp(overrides = {}, stripeOverrides = {}) {
  const stripe = await stripeStandIn();
  onTestFinished(stripe[Symbol.asyncDispose]);
  const server = await testApp({
    open: false,
    stripe: { ...stripe.options, ...stripeOverrides },
    ...overrides,
  });

  /** Returns the id of the Checkout session. */
  async function checkOut(path: string, body: object, headers = {}) {
    const response = await server.post(`/api/v1/${path}`, body, headers);
    if (!response.ok) throw new Error(await response.text());
    return sessionIn((await response.json()).checkout_url);
  }
  const orderKey = () => checkOut('api-keys/checkout', { email: 'buyer@example.org' });
  const orderCredits = (headers, more = {}) =>
    checkOut('checkout', { price_id: 'price_three', ...more }, headers);
  const collect = async (id: string) =>
    (await server.json(`/api/v1/api-keys/provisioned?session_id=${id}`)).key;
  const entitlement = async (headers) =>
    (await server.get('/api/v1/entitlements?device_id=d', headers)).json();

  return {
    ...server,
    stripe,
    orderKey,
    orderCredits,
    collect,
    entitlement,
    credits: async (headers) => (await entitlement(headers)).qubs_remaining,
    /** Returns the header that carries the key. */
    async buyKey() {
      const id = await orderKey();
      await deliver(server, event(id));
      return bearer(await collect(id));
    },
  };
}

export const atOnce = <T>(count: number, make: (i: number) => T) =>
  Promise.all(Array.from({ length: count }, (_, i) => make(i)));
