import { pageConfig } from '../shared/page.ts';
import { askForLink } from './ask.ts';
import { useLink } from './link.ts';

const { origin, base } = pageConfig();

if (location.pathname !== `${base}/sign-in`) {
  // Pasting a second link into this tab changes only the fragment.
  addEventListener('hashchange', useLink);
  void useLink();
} else if (location.origin === new URL(origin).origin) askForLink();
// The link will lead to `origin`, and must find the device's id in that origin's storage.
else location.replace(`${origin}/sign-in`);
