import type { MailOptions } from './options.ts';

export interface Mail {
  to: string;
  subject: string;
  text: string;
}

export interface Mailer {
  send(mail: Mail): Promise<void>;
}

/** Undefined when mail is not configured. */
export async function createMailer(_options: MailOptions, _origin: string): Promise<Mailer | undefined> {
  return undefined;
}
