import { html } from 'hono/html';
import type { Item } from '../items/items.ts';
import type { Site } from '../site.ts';
import type { Html } from './html.ts';

export async function previewTags(_site: Site, _item: Item): Promise<Html> {
  return html``;
}
