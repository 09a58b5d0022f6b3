import { html } from 'lit/html.js';
import { systemClock, unixNow } from '../../src/time.ts';
import { download } from '../shared/download.ts';
import { element } from '../shared/page.ts';
import { t } from '../shared/words.ts';
import { calendarFile } from './ics.ts';
import type { Section } from './viewer.ts';

/** Made here, not on the server, which knows neither the time nor the link of a private qub. */
export const calendarButton: Section = (viewer) => {
  async function save(): Promise<void> {
    const { config, link } = viewer;
    const sealed = (await viewer.qub)?.sealed;
    const time = sealed?.unlock_at ?? config.time;
    if (time === undefined) return;
    const summary = sealed?.title ?? element('h1').textContent;
    const uid = `${config.txId}@${new URL(config.origin).hostname}`;
    download(
      'qub.ics',
      'text/calendar',
      calendarFile({ uid, summary, link, time, now: unixNow(systemClock) }),
    );
  }
  return () =>
    viewer.state === 'countdown' ? html`<button type="button" @click=${save}>${t('calendar')}</button>` : '';
};
