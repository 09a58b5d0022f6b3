import { render } from 'lit/html.js';
import type { AccountOverview } from '../../src/client/account-api.ts';
import { request } from '../../src/client/request.ts';
import { serverClock } from '../../src/client/server-clock.ts';
import { hasCode, messageOf } from '../../src/errors.ts';
import { unixNow } from '../../src/time.ts';
import { element, pageConfig } from '../shared/page.ts';
import { post } from '../shared/send.ts';
import './account.css';
import { accountView, failureView } from './view.ts';

const { base } = pageConfig();
const clock = serverClock(base);

function show(account: AccountOverview, { saved = '', error = '' } = {}): void {
  const fail = (cause: unknown): void => show(account, { error: messageOf(cause) });
  const setMail = (creator_mail: boolean): Promise<void> =>
    post('account', { creator_mail }).then(
      () => show({ ...account, creator_mail }, { saved: 'Saved.' }),
      fail,
    );
  const signOut = (everywhere: boolean): Promise<void> =>
    post(`auth/sign-out${everywhere ? '?everywhere=1' : ''}`).then(
      () => location.replace(`${base}/sign-in`),
      fail,
    );
  render(
    accountView({ base, account, now: unixNow(clock), saved, error, setMail, signOut }),
    element('main'),
  );
}

async function load(): Promise<void> {
  try {
    const [response] = await Promise.all([request(`${base}/api/v1/account`), clock.sync()]);
    show(await response.json());
  } catch (error) {
    if (hasCode(error, 'SIGN_IN_REQUIRED')) location.replace(`${base}/sign-in`);
    else render(failureView(messageOf(error)), element('main'));
  }
}

void load();
