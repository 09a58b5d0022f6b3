import { decode, Parser } from 'saxen';

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  /** `text` is what stood since the last tag. */
  close?(name: string, text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** saxen cuts a character reference to 16 bits, which would garble emoji and rare Chinese characters. */
function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return decode(
    text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code) => String.fromCodePoint(Number(`0${code}`))),
  );
}

function plain(attributes: Record<string, string>): Attributes {
  const result: Attributes = {};
  for (const name in attributes) result[withoutPrefix(name)] = decoded(attributes[name] ?? '');
  return result;
}

/** Walks a document without building it, and with no namespace prefixes. Custom entities are never expanded. */
export function walk(xml: string, { open, text: onText, close }: Visitor): void {
  let text = '';
  function add(more: string): void {
    text += more;
    onText?.(more);
  }
  new Parser()
    .on('openTag', (name, attributes) => {
      text = '';
      open?.(withoutPrefix(name), () => plain(attributes()));
    })
    .on('text', (value) => add(decoded(value)))
    .on('cdata', add)
    .on('closeTag', (name) => close?.(withoutPrefix(name), text))
    .parse(xml);
}

/** The attributes of each element called `wanted`. */
export function elements(xml: string | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  if (xml) walk(xml, { open: (name, attributes) => name === wanted && found.push(attributes()) });
  return found;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}
