import { html, type TemplateResult } from 'lit/html.js';
import { embedSnippet } from '../../src/links.ts';
import { parseLink } from '../../src/parse-link.ts';
import { copyField } from './copy.ts';

const PRIVATE_HINT =
  'Pasting a private link into WordPress or a chat sends its key to servers. Where that matters, use the snippet.';

/** The two things that an author takes away. */
export function shareFields(origin: string, link: string): TemplateResult {
  return html`${copyField('link', 'Link', link, parseLink(link)?.key && PRIVATE_HINT)}
    ${copyField('snippet', 'Snippet', embedSnippet(origin, link), 'Paste it into any HTML page.')}`;
}
