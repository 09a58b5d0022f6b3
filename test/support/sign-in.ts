import type { testApp } from './app.ts';
import type { Received, smtpServer } from './smtp.ts';

type Server = Pick<Awaited<ReturnType<typeof testApp>>, 'post'>;
type Smtp = Awaited<ReturnType<typeof smtpServer>>;

export const DEVICE = 'd1'.repeat(16);

export const linkIn = (mail: Received | undefined) =>
  mail?.text?.match(/http\S+\/sign-in\/link#\S+/)?.[0] ?? '';

/** Asks for a magic link as `DEVICE`, and returns the token in the next mail. */
export async function mailedToken(server: Server, smtp: Smtp, email: string, fields: object = {}) {
  const before = smtp.mails.length;
  const response = await server.post('/api/v1/auth/magic-link', { email, device_id: DEVICE, ...fields });
  if (!response.ok) throw new Error(await response.text());
  return new URL(linkIn((await smtp.received(before + 1))[before])).hash.slice(1);
}

/** Signs in through the mail, and returns the header that carries the session. */
export async function signIn(server: Server, smtp: Smtp, email: string, fields: object = {}) {
  const token = await mailedToken(server, smtp, email, fields);
  const response = await server.post('/api/v1/auth/verify', { token, device_id: DEVICE, ...fields });
  if (!response.ok) throw new Error(await response.text());
  return { cookie: response.headers.get('set-cookie')?.split(';')[0] ?? '' };
}
