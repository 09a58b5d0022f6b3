import { expect, test } from 'vitest';
import { EmailAddress } from '../../server/mail/address.ts';
import { pickLanguage } from '../../server/mail/language.ts';
import { createMailer } from '../../server/mail/mailer.ts';
import { ORIGIN } from '../support/app.ts';
import { smtpServer } from '../support/smtp.ts';

test('an address is read as people type it, and can name only one mailbox', () => {
  const read = (typed: string) => EmailAddress.safeParse(typed).data;
  expect(read(' Reader+qub@Example.ORG\n')).toBe('Reader+qub@example.org');
  expect(read('reader@bücher.example')).toBe('reader@xn--bcher-kva.example');
  const bad = [
    '',
    'reader',
    'a@example',
    'a@example.org,b@example.org',
    'a@example.org\r\nBcc: b@example.org',
  ];
  bad.push('A <a@example.org>', 'a..b@example.org', 'a@example.org/x', `${'a'.repeat(189)}@example.org`);
  expect(bad.filter(read)).toEqual([]);
});

test('a tag leads to the language that its reader can read, or else to English', () => {
  const tags = ['de-AT', 'pt', 'pt_PT', 'zh-CN', 'zh-TW', 'AR-eg', 'sv', 'not a tag', undefined];
  expect(tags.map(pickLanguage)).toEqual(['de', 'pt-BR', 'pt-BR', 'zh-Hans', 'en', 'ar', 'en', 'en', 'en']);
});

test('a subject cannot add a header, and a refusal does not repeat the address', async () => {
  await using smtp = await smtpServer();
  const mailer = await createMailer({ smtp: smtp.url, mailFrom: 'The Desk <desk@example.org>' }, ORIGIN);
  const mail = { to: 'reader@example.org', subject: '開封\r\nBcc: other@example.org', text: 'نص\n.\nend' };
  await mailer.send(mail);
  expect(smtp.mails).toMatchObject([
    {
      recipients: ['reader@example.org'],
      from: { name: 'The Desk', address: 'desk@example.org' },
      subject: '開封 Bcc: other@example.org',
      text: 'نص\n.\nend\n',
    },
  ]);

  for (const [reply, code] of [
    [451, 'MAIL_UNAVAILABLE'],
    [550, 'MAIL_REFUSED'],
  ]) {
    smtp.refuseWith = reply;
    const error = await mailer.send(mail).catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(JSON.stringify([error, error.stack, error.cause])).not.toContain('reader@');
  }
});

test('a wrong mail setting is refused by name, without its password', async () => {
  const wrong = createMailer({ smtp: 'http://user:hunter2@127.0.0.1' }, ORIGIN);
  await expect(wrong).rejects.toThrow(/^--smtp(?!.*hunter2)/);
  await expect(createMailer({ smtp: 'smtp://127.0.0.1:9', mailFrom: 'desk' }, ORIGIN)).rejects.toThrow(
    '--mail-from',
  );
});
