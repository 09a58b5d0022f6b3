import { createTransport } from 'nodemailer';
import { QubError } from '../../src/errors.ts';
import { EmailAddress } from './address.ts';
import type { Mailer } from './mailer.ts';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Nodemailer reads its settings from the query, where the operator's own win. */
function withDefaults(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) {
    // The value is not repeated, as it may hold a password.
    throw new QubError(
      'BAD_OPTION',
      '--smtp (QUB_SMTP) must be an address such as smtps://user:password@mail.example, with the user and password percent-encoded.',
    );
  }
  const defaults = {
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
    // A password never crosses a network in the clear.
    requireTLS: url.password !== '' && !LOOPBACK.test(url.hostname),
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}

function readSender(from: string): { name: string; address: string } {
  const [, name = '', address = from] = /^\s*"?([^<>"]*?)"?\s*<(.*)>\s*$/.exec(from) ?? [];
  const parsed = EmailAddress.safeParse(address);
  if (parsed.success) return { name, address: parsed.data };
  throw new QubError(
    'BAD_OPTION',
    `--mail-from (QUB_MAIL_FROM) must be such as qub@example.org or "Qub <qub@example.org>", not "${from}".`,
  );
}

/** Keeps only the codes, as a mail server's own words usually repeat the recipient. */
function failure(error: unknown): QubError {
  const { code, command, responseCode } = Object(error);
  const codes = [code, command, responseCode].filter(Boolean).join(', ');
  return command === 'RCPT TO' && responseCode >= 500
    ? new QubError('MAIL_REFUSED', `The mail server refuses that address (${codes}).`)
    : new QubError('MAIL_UNAVAILABLE', `The mail server did not take the mail (${codes}).`, {
        kind: 'unavailable',
      });
}

/** Its `send` throws `MAIL_REFUSED` if trying again cannot help, and otherwise `MAIL_UNAVAILABLE`. */
export function smtpMailer(address: string, sender: string | undefined, host: string): Mailer {
  const from = sender === undefined ? { name: 'qub', address: `no-reply@${host}` } : readSender(sender);
  const transport = createTransport(withDefaults(address));
  return {
    async send({ to, subject, text, language, id, unsubscribeUrl }) {
      const headers = {
        'Auto-Submitted': 'auto-generated',
        ...(language && { 'Content-Language': language }),
        ...(unsubscribeUrl && {
          // Prepared, so that it is not folded: some mailboxes then miss the link.
          'List-Unsubscribe': { prepared: true, value: `<${unsubscribeUrl}>` },
          'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
        }),
      };
      const messageId = id && `<${id}@${host}>`;
      await transport
        .sendMail({ from, to: { name: '', address: to }, subject, text, headers, messageId })
        .catch((error) => {
          throw failure(error);
        });
    },
  };
}
