import { request } from '../../src/client/request.ts';
import { pageConfig } from '../shared/page.ts';
import { turnstileToken } from '../shared/turnstile.ts';

async function call<Answer>(path: string, apiKey = '', body?: object): Promise<Answer> {
  const headers = {
    'content-type': 'application/json',
    ...(apiKey && { authorization: `Bearer ${apiKey}` }),
  };
  const init = { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) };
  return (await request(`${pageConfig().base}/api/v1/${path}`, init)).json();
}

export interface Account {
  email: string;
  qubs_remaining: number;
}

export function signedInAccount(): Promise<Account> {
  return call('account');
}

export async function creditsOfKey(apiKey: string): Promise<number> {
  return (await call<{ qubs_remaining: number }>('entitlements', apiKey)).qubs_remaining;
}

async function goToStripe(path: string, body: object, apiKey?: string): Promise<void> {
  location.assign((await call<{ checkout_url: string }>(path, apiKey, body)).checkout_url);
}

export function buyCredits(priceId: string, apiKey: string, email: string | undefined): Promise<void> {
  return goToStripe('checkout', { price_id: priceId, email }, apiKey);
}

export async function buyKey(email: string): Promise<void> {
  return goToStripe('api-keys/checkout', { email, turnstile_token: await turnstileToken() });
}

export async function collectKey(sessionId: string): Promise<string | null> {
  const query = new URLSearchParams({ session_id: sessionId });
  return (await call<{ key: string | null }>(`api-keys/provisioned?${query}`)).key;
}
