import type { OpenedQub } from '../../../src/qub/reveal.ts';
import type { View } from '../state.ts';
import { isPlain, plainText } from '../views/plain-text.ts';

const markdown = () => import('../views/markdown.ts');
const documents = () => import('./documents.ts');

/** Loads the view of every kind of content. */
export async function loadContentViews(): Promise<void> {
  const [{ markdownText }] = await Promise.all([markdown(), documents()]);
  // The tokenizer compiles its patterns on first use, which should not be during the reveal.
  markdownText('# a\n\n- *b* **c** `d` [e](f)\n\n> g');
}

/** Loads only the view that this content needs. */
export async function contentView(qub: OpenedQub): Promise<View> {
  const { content } = qub;
  if (content.type === 'text') {
    const body = isPlain(content.text)
      ? plainText(content.text)
      : (await markdown()).markdownText(content.text);
    return () => body;
  }
  const { openedPactView, verdictView } = await documents();
  return () => (content.type === 'pact' ? openedPactView(content.pact, qub) : verdictView(content.verdict));
}
