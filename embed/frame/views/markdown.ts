// Restricted Markdown, from tokens to DOM nodes. No HTML string is ever made from a body.
import { html, type TemplateResult } from 'lit/html.js';
import { Lexer, type Token, type Tokens } from 'marked';
import { plainText } from './plain-text.ts';

type Part = TemplateResult | string | Part[];

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00A0' };

function decodeEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|nbsp);/g, (entity, name) => ENTITIES[name] ?? entity);
}

/** The qub's title is the page's first-level heading, so the body's go one level down. */
function heading({ depth, tokens }: Tokens.Heading | Tokens.Generic): Part {
  const text = parts(tokens);
  if (depth === 1) return html`<h2 dir="auto">${text}</h2>`;
  if (depth === 2) return html`<h3 dir="auto">${text}</h3>`;
  if (depth === 3) return html`<h4 dir="auto">${text}</h4>`;
  if (depth === 4) return html`<h5 dir="auto">${text}</h5>`;
  return html`<p dir="auto"><strong>${text}</strong></p>`;
}

function list({ ordered, start, items }: Tokens.List | Tokens.Generic): Part {
  const rows = items.map(({ tokens }: Tokens.ListItem) => html`<li>${parts(tokens)}</li>`);
  return ordered ? html`<ol dir="auto" start=${start}>${rows}</ol>` : html`<ul dir="auto">${rows}</ul>`;
}

/** A link cannot be followed, and its text cannot hide where it points. */
function link({ raw, href, tokens }: Tokens.Link | Tokens.Generic): Part {
  return raw.startsWith('[') ? [parts(tokens), ` (${href})`] : parts(tokens);
}

function part(token: Token): Part {
  switch (token.type) {
    case 'heading':
      return heading(token);
    case 'paragraph':
      return html`<p dir="auto">${parts(token.tokens)}</p>`;
    case 'blockquote':
      return html`<blockquote>${parts(token.tokens)}</blockquote>`;
    case 'list':
      return list(token);
    case 'code':
      return html`<pre dir="ltr"><code>${token.text}</code></pre>`;
    case 'hr':
      return html`<hr>`;
    case 'br':
      return html`<br>`;
    case 'strong':
      return html`<strong>${parts(token.tokens)}</strong>`;
    case 'em':
      return html`<em>${parts(token.tokens)}</em>`;
    case 'del':
      return html`<del>${parts(token.tokens)}</del>`;
    case 'codespan':
      return html`<code>${token.text}</code>`;
    case 'link':
      return link(token);
    case 'text':
      return token.tokens ? parts(token.tokens) : decodeEntities(token.text);
    case 'escape':
      return token.text;
    // Not part of the format, so they stay as they were typed.
    case 'checkbox':
      return token.raw;
    case 'table':
      return html`<p dir="auto">${token.raw.trim()}</p>`;
    default:
      // Raw HTML, images, link definitions and blank lines.
      return '';
  }
}

function parts(tokens: Token[] = []): Part {
  return tokens.map(part);
}

export function markdownText(text: string): TemplateResult {
  try {
    return html`<div class="prose">${parts(new Lexer({ gfm: true }).lex(text))}</div>`;
  } catch {
    // Thousands of nested quotes overflow the stack. The words are still worth showing.
    return plainText(text);
  }
}
