import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../cli/support/listen.ts';
import { Inbox } from '../../demo/inbox.ts';
import { liveApp } from '../support/app.ts';
import { embedIn, newPage, textOf, violations } from '../support/browser.ts';

test('a reader of a private qub subscribes, finds the mail in the demo without its key, and unsubscribes', async () => {
  const mailer = new Inbox();
  await using live = await liveApp({ mailer });
  const server = live.url;
  const { url: inbox, close } = await listen('127.0.0.1', 0, () => mailer.page(server));
  onTestFinished(close);
  const page = await newPage({ locale: 'ar-EG', viewport: { width: 360, height: 800 } });
  const sent = [];
  page.on('request', (request) => sent.push(request.postData()));
  async function expectAccessible() {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      expect(await violations(page)).toEqual([]);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }

  const key = randomBytes(32).toString('base64url');
  const unlock_at = live.now() + 600;
  const data = { body: 'Hush.', title: 'Hidden title', unlock_at, wrapper_key_b64url: key };
  const qub = await (await page.request.post(`${server}/api/v1/seal`, { data })).json();
  await page.goto(qub.delivery_url);
  await embedIn(page, 'countdown');
  const email = page.getByLabel('احصل على رسالة بريد عند فتحه');
  await email.fill('reader@example');
  await email.press('Enter');
  await page.getByText('أدخل عنوانًا واحدًا').waitFor();
  await expectAccessible();
  await email.fill('reader@example.org');
  await page.getByRole('button', { name: 'أبلغني' }).click();
  expect(await textOf(page, '.notify .notice:focus')).toContain(
    'reader@example.org عند فتحه. احتفظ بهذا الرابط',
  );

  live.clock.set(qub.unlock_at);
  await expect.poll(async () => (await fetch(inbox)).text()).toContain('<article');
  await page.goto(inbox);
  const mail = await textOf(page, 'article[lang=ar]');
  expect(mail).toContain(`${server}/c/${qub.tx_id}\n`);
  expect(mail + sent.join()).not.toMatch(new RegExp(`${key}|Hidden title|Hush`));
  await expectAccessible();

  await page.locator('a[href*=unsubscribe]').click();
  await page.getByRole('button', { name: 'إلغاء الاشتراك' }).click();
  await page.getByRole('heading', { name: 'تم إلغاء اشتراكك' }).waitFor();
  await expectAccessible();
});
