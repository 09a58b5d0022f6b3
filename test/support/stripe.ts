// A stand-in for Stripe Checkout, written from docs.stripe.com and the SDK's types. It signs events without the SDK.
import { createHmac, randomBytes } from 'node:crypto';
import { Hono } from 'hono';
import { listen } from '../../cli/support/listen.ts';

const SECRET_KEY = 'sk_test_standin';
const WEBHOOK_SECRET = 'whsec_standin';
const CENTS = { price_three: 500, price_fifty: 4000, price_key: 900 };

const failure = (message: string, more = {}) => ({
  error: { type: 'invalid_request_error', message, ...more },
});

export function signature(body: string, seconds: number, secret = WEBHOOK_SECRET) {
  return `t=${seconds},v1=${createHmac('sha256', secret).update(`${seconds}.${body}`).digest('hex')}`;
}

/** Indented, as Stripe's are, so that it cannot be parsed and written again without breaking the signature. */
export function event(id: string, type = 'checkout.session.completed', payment_status = 'paid') {
  const object = { id, object: 'checkout.session', mode: 'payment', payment_status };
  const eventId = `evt_${randomBytes(12).toString('hex')}`;
  return JSON.stringify({ id: eventId, object: 'event', livemode: false, type, data: { object } }, null, 2);
}

/** Sends an event to a test server's webhook, signed at that server's time unless `header` is given. */
export function deliver(server, body: string, header?: string): Promise<Response> {
  const headers = {
    'content-type': 'application/json; charset=utf-8',
    'stripe-signature': header ?? signature(body, Math.floor(server.clock.now() / 1000)),
  };
  const init = { method: 'POST', headers, body };
  return server.app?.request('/api/v1/payment', init) ?? fetch(`${server.url}/api/v1/payment`, init);
}

export const sessionIn = (checkoutUrl: string) => String(checkoutUrl.split('/').at(-1));

/** Give `options` as `stripe`, and use with `await using`. Its payment page sends no event: `deliver` does. */
export async function stripeStandIn() {
  /** The form fields that each session was made with. */
  const sessions = new Map<string, Record<string, string>>();
  const app = new Hono();
  app.use('/v1/*', async (c, next) => {
    const key = c.req.header('Authorization')?.replace('Bearer ', '');
    return key === SECRET_KEY ? next() : c.json(failure(`Invalid API Key provided: ${key}`), 401);
  });
  app.get('/v1/prices/:id', (c) => {
    const { id } = c.req.param();
    if (!CENTS[id]) return c.json(failure(`No such price: '${id}'`, { code: 'resource_missing' }), 404);
    return c.json({ id, object: 'price', type: 'one_time', currency: 'eur', unit_amount: CENTS[id] });
  });
  app.post('/v1/checkout/sessions', async (c) => {
    const form = Object.fromEntries(new URLSearchParams(await c.req.text()));
    const param = 'line_items[0][price]';
    if (!CENTS[form[param]])
      return c.json(failure('No such price', { code: 'resource_missing', param }), 400);
    const id = `cs_test_${randomBytes(29).toString('hex')}`;
    sessions.set(id, form);
    const page = `${url}/c/pay/${id}`;
    return c.json({ id, object: 'checkout.session', status: 'open', payment_status: 'unpaid', url: page });
  });
  app.get('/c/pay/:id', (c) => {
    const { id } = c.req.param();
    const back = sessions.get(id)?.success_url.replace('{CHECKOUT_SESSION_ID}', id);
    return c.html(`<a href="${back}">Pay</a>`);
  });
  const { url, close } = await listen('127.0.0.1', 0, () => app);

  return {
    url,
    sessions,
    options: {
      api: url,
      secretKey: SECRET_KEY,
      webhookSecret: WEBHOOK_SECRET,
      prices: [
        { id: 'price_three', credits: 3 },
        { id: 'price_fifty', credits: 50 },
      ],
      keyPrice: { id: 'price_key', credits: 2 },
    },
    [Symbol.asyncDispose]: close,
  };
}
