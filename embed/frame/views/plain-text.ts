import { html, type TemplateResult } from 'lit/html.js';

// Anything that could be Markdown. A false alarm costs only the download of the tokenizer.
const MARKUP = /[\\`*_~<>[\]&#|\r\t]|^ |^([-+=:]|\d+[.)])| $|[^\S \n]/m;

/** True if Markdown would make nothing of this text but paragraphs. */
export function isPlain(text: string): boolean {
  return !MARKUP.test(text);
}

export function plainText(text: string): TemplateResult {
  const paragraphs = text.trim().split(/\n{2,}/);
  return html`<div class="prose">${paragraphs.map((paragraph) => paragraph && html`<p dir="auto">${paragraph}</p>`)}</div>`;
}
