import { html, type TemplateResult } from 'lit/html.js';
import { embedSnippet } from '../../src/links.ts';
import { parseLink } from '../../src/parse-link.ts';
import { copyField } from './copy.ts';
import { countShare } from './telemetry.ts';

const PRIVATE_HINT =
  'Pasting a private link into WordPress or a chat sends its key to servers. Where that matters, use the snippet.';

/** The two things that an author takes away. */
export function shareFields(origin: string, link: string): TemplateResult {
  const { id, key } = parseLink(link) ?? {};
  return html`${copyField('link', 'Link', link, key && PRIVATE_HINT, () => countShare('copy', id))}
    ${copyField('snippet', 'Snippet', embedSnippet(origin, link), 'Paste it into any HTML page.', () => countShare('embed-copy', id))}`;
}
