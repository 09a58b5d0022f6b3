import { html, type TemplateResult } from 'lit/html.js';
import '../../embed/loader/qub-embed.ts';
import { shareFields } from '../shared/share.ts';
import { longTime } from '../shared/when.ts';
import type { Published } from './draft.ts';

export function sealedView(origin: string, published: Published, again: () => void): TemplateResult {
  return html`<h1 tabindex="-1">Sealed</h1>
    <p class="lede">It opens ${longTime(published.unlockAt)}. Share the link before then: having seen it is how people know that you wrote it first.</p>
    <div class="columns">
      <div class="stack">
        ${published.private ? html`<p class="notice"><strong>Save this link now.</strong> It holds the only key, and nobody can recover it.</p>` : ''}
        ${shareFields(origin, published.link)}
        <div class="beside">
          <a class="button" href=${published.link} target="_blank">Open its page</a>
          <button type="button" @click=${again}>Seal another</button>
        </div>
      </div>
      <qub-embed src=${published.link} loading="eager"></qub-embed>
    </div>`;
}
