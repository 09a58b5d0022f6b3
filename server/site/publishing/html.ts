import { html, raw } from 'hono/html';
import { dataBlock } from '../../../src/frame-html.ts';

/** Markup in which every interpolated value has been escaped. */
export type Html = ReturnType<typeof html>;

export const HTML_TYPE = 'text/html; charset=utf-8';

export function configScript(config: unknown): Html {
  return raw(dataBlock('config', config));
}

export function preloadTags(folder: string, files: readonly string[]): Html {
  return html`${files.map((file) => html`<link rel="modulepreload" href="${folder}/${file}">`)}`;
}

export function scriptTags(folder: string, script: string, imports: readonly string[]): Html {
  return html`<script type="module" src="${folder}/${script}"></script>${preloadTags(folder, imports)}`;
}
