import { html } from 'lit/html.js';
import type { OpenedQub } from '../../../src/qub/reveal.ts';
import type { View } from '../state.ts';
import { markdownText } from '../views/markdown.ts';

export const loadDocumentViews = () => import('./documents.ts');

/** Loads the views of pacts and verdicts only for those. `prose` is the message, if it has been made already. */
export async function contentView(qub: OpenedQub, prose?: HTMLElement): Promise<View> {
  const { content } = qub;
  if (content.type === 'text') {
    const body = prose ?? markdownText(content.text);
    return () => html`${body}`;
  }
  const { openedPactView, verdictView } = await loadDocumentViews();
  return () => (content.type === 'pact' ? openedPactView(content.pact, qub) : verdictView(content.verdict));
}
