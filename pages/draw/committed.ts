import { html, type TemplateResult } from 'lit/html.js';
import { counted } from '../../src/draw/list/table.ts';
import type { DrawEntry } from '../mine/entry.ts';
import { keptNotice, type Result } from '../mine/result.ts';
import { copyButton } from '../shared/copy.ts';
import { pageConfig } from '../shared/page.ts';
import { longTime } from '../shared/when.ts';

function advice({ recordType, time }: DrawEntry, now: number): string {
  if (recordType === 'private')
    return 'Its link shows nothing. To see the winners, choose “Manage this draw”.';
  if (time <= now) return '';
  return 'Announce this link, and no other, before then: having seen it is how entrants know that the list came first.';
}

/** The key is copied and never shown, as this screen may be on a projector. */
function keyNotice({ entry: { organiserKey }, kept }: Result<DrawEntry>): TemplateResult | '' {
  if (!organiserKey) return '';
  const where = kept
    ? 'This browser keeps it with the link, until its site data is cleared.'
    : 'This browser could not keep it, so save it now.';
  return html`<div class="notice field">
    <p>This draw has a secret <strong>organiser key</strong>, which you need to replace a winner or erase the list. ${where}</p>
    <div>${copyButton(html`Copy the organiser key`, organiserKey)}</div>
  </div>`;
}

export function committedView(result: Result<DrawEntry>, now: number, again: () => void): TemplateResult {
  const { entry, share } = result;
  return html`<h1 tabindex="-1">Committed</h1>
    <p class="lede">${counted(entry.entryCount, 'entry', 'entries')} are fixed, and ${entry.time > now ? 'the winners are picked' : 'the draw’s time came on'} ${longTime(entry.time)}. ${advice(entry, now)}</p>
    <div class="columns">
      <div class="stack">
        ${entry.recordType === 'entrantAccessible' ? html`<p>Its page gives the winners’ numbers in your list, not their names. You see the names under “Manage this draw”.</p>` : ''}
        ${keptNotice(result)}${result.stamp}
        ${share.link}${keyNotice(result)}${share.options}${share.snippet}
        <div class="beside">
          <a class="button" href=${entry.link} target="_blank">Open its page</a>
          <a class="button" href="${pageConfig().base}/organiser/${entry.txId}">Manage this draw</a>
          <button type="button" @click=${again}>Hold another</button>
        </div>
      </div>
      ${share.preview}
    </div>`;
}
