// The HTML that a publisher pastes into a page.

/** How the frame should look. Whatever is empty or absent is left to the page and the reader. */
export interface SnippetLook {
  theme?: string;
  accent?: string;
  lang?: string;
}

/** The words of a snippet's link, which shows wherever the frame cannot. */
export interface Caption {
  text: string;
  dir?: 'ltr' | 'rtl';
}

export interface SnippetOptions {
  look?: SnippetLook;
  caption?: Caption;
}

export const IFRAME_SANDBOX = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';

const UNNAMED: Caption = { text: 'Open this qub' };
const NAMED_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Brackets and braces too, which WordPress would run as a shortcode, and Hugo or Jekyll as a template. */
export function escaped(text: string): string {
  return text.replace(/[&<>"[\]{}]/g, (mark) => NAMED_ESCAPES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ''))
    .join('');
}

function anchor(href: string, { text, dir }: Caption): string {
  return `<a${attributes({ href, dir: dir === 'rtl' ? dir : undefined })}>${escaped(text)}</a>`;
}

/** The viewer and the frame both read their look from the query, which goes before a private link's key. */
export function withLook(link: string, look: SnippetLook): string {
  const url = new URL(link);
  for (const [name, value] of Object.entries(look)) if (value) url.searchParams.set(name, value);
  return url.href;
}

export function frameAddress(link: string, look: SnippetLook): string {
  return withLook(link.replace(/\/c\/(?=[\w-]{43}([?#]|$))/, '/embed/'), look);
}

/** Browsers paint an opaque box behind a frame whose colour scheme differs from its element's. */
export function iframeStyle({ theme }: SnippetLook): string {
  return `max-width:100%;border:0;color-scheme:${theme || 'light dark'}`;
}

export function embedSnippet(
  server: string,
  link: string,
  { look, caption = UNNAMED }: SnippetOptions = {},
): string {
  return [
    `<script async src="${server}/embed/v1.js"></script>`,
    `<qub-embed${attributes({ src: link, ...look })}>${anchor(link, caption)}</qub-embed>`,
  ].join('\n');
}

/** The link stands outside the iframe, as browsers never show an iframe's children. */
export function iframeSnippet(
  link: string,
  height: number,
  { look = {}, caption = UNNAMED }: SnippetOptions = {},
): string {
  const iframe = attributes({
    src: frameAddress(link, look),
    title: caption.text,
    width: '640',
    height: String(height),
    style: iframeStyle(look),
    sandbox: IFRAME_SANDBOX,
  });
  return `<p>${anchor(link, caption)}</p>\n<iframe${iframe}></iframe>`;
}

export function linkSnippet(link: string, { look = {}, caption = UNNAMED }: SnippetOptions = {}): string {
  return anchor(withLook(link, look), caption);
}
