import { randomBytes } from 'node:crypto';
import { request } from '../src/client/request.ts';
import { sleepUntil, systemClock, unixNow } from '../src/time.ts';

/** Links to fresh qubs. */
export interface Samples {
  counting: string;
  revealed: string;
  private: string;
  pasted: string;
  framed: string;
}

/** Seals the blog's qubs through the server's public API, as any program would. */
export async function makeSamples(server: string): Promise<Samples> {
  async function seal(seconds: number, fields: object): Promise<{ delivery_url: string; unlock_at: number }> {
    const body = JSON.stringify({ ...fields, unlock_at: unixNow(systemClock) + seconds });
    const headers = { 'content-type': 'application/json' };
    return (await request(`${server}/api/v1/seal`, { method: 'POST', headers, body })).json();
  }

  const revealed = await seal(2, {
    intent: 'prediction',
    title: 'The harbour vote',
    body: 'The council will approve the new ferry pier, **seven votes to four**.\n\n- The eastern site, not the old quay\n- With the footbridge put off for a year',
  });
  const counting = await seal(120, {
    intent: 'announcement',
    title: 'Our book of the year',
    body: 'It is the **tide tables**, again. Nothing else we read this year was right on every page.',
  });
  const secret = await seal(300, {
    title: 'A note for subscribers',
    body: 'Thank you for reading. Only people with this page’s link could open this note.',
    wrapper_key_b64url: randomBytes(32).toString('base64url'),
  });
  const pasted = await seal(180, {
    intent: 'prediction',
    title: 'First boat home in the regatta',
    body: 'Sail number **41**, by less than a length.',
  });
  const framed = await seal(240, {
    intent: 'secret',
    title: 'The answer to this week’s riddle',
    body: 'An **anchor**: you throw it out when you need it, and take it in when you do not.',
  });
  await sleepUntil(systemClock, revealed.unlock_at * 1000);
  return {
    counting: counting.delivery_url,
    revealed: revealed.delivery_url,
    private: secret.delivery_url,
    pasted: pasted.delivery_url,
    framed: framed.delivery_url,
  };
}
