// What a server's shell and an exported page both write around the frame's script.
import { escaped } from './snippet.ts';

/** JSON for a script to read. With `<` escaped, no value can close the element. */
export function dataBlock(id: string, value: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>`;
}

export interface FirstView {
  label: string;
  title?: string;
  when?: string;
  warning?: string;
}

/** What shows before any script has run, and where none can, with the place where changes are read aloud. */
export function firstView({ label, title, when, warning }: FirstView): string {
  return `<main><div class="card first" lang="en" dir="ltr">
<p class="eyebrow"><span class="dot"></span>${escaped(label)}</p>
<h1 dir="auto" class="${title ? '' : 'unseen'}">${escaped(title ?? label)}</h1>
${when ? `<p class="when">${escaped(when)}</p>` : ''}
<noscript><p class="when">Your browser opens and checks this itself, which needs JavaScript.</p></noscript>
${warning ? `<p class="notice">${escaped(warning)}</p>` : ''}
</div></main><p class="unseen" role="status"></p>`;
}
