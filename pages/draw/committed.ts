import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import type { DrawEntry } from '../mine/entry.ts';
import { keptNotice, type Result } from '../mine/result.ts';
import { longTime } from '../shared/when.ts';

function advice({ recordType, drawId, time }: DrawEntry, now: number): string {
  if (recordType === 'private')
    return `Its link shows nothing. To see the winners, call getDraw with your API key and drawId ${drawId} or, if you are signed in, go to your account.`;
  if (time <= now) return '';
  return 'Announce this link, and no other, before then: having seen it is how entrants know that the list came first.';
}

export function committedView(result: Result<DrawEntry>, now: number, again: () => void): TemplateResult {
  const { entry, share } = result;
  return html`<h1 tabindex="-1">Committed</h1>
    <p class="lede">${counted(entry.entryCount, 'entry', 'entries')} are fixed, and ${entry.time > now ? 'the winners are picked' : 'the draw’s time came on'} ${longTime(entry.time)}. ${advice(entry, now)}</p>
    <div class="columns">
      <div class="stack">
        ${entry.recordType === 'entrantAccessible' ? html`<p class="notice"><strong>Keep your list.</strong> The page gives the winners’ positions in it, not their names.</p>` : ''}
        ${keptNotice(result)}${result.stamp}
        ${share.link}${share.options}${share.snippet}
        <div class="beside">
          <a class="button" href=${entry.link} target="_blank">Open its page</a>
          <button type="button" @click=${again}>Hold another</button>
        </div>
      </div>
      ${share.preview}
    </div>`;
}
