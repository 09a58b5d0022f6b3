import { html, raw } from 'hono/html';

/** Markup in which every interpolated value has been escaped. */
export type Html = ReturnType<typeof html>;

export const HTML_TYPE = 'text/html; charset=utf-8';

/** JSON for the page's script. With `<` escaped, no value can close the element. */
export function configScript(config: unknown): Html {
  const json = JSON.stringify(config).replaceAll('<', '\\u003c');
  return html`<script type="application/json" id="config">${raw(json)}</script>`;
}

export function preloadTags(folder: string, files: readonly string[]): Html {
  return html`${files.map((file) => html`<link rel="modulepreload" href="${folder}/${file}">`)}`;
}

export function scriptTags(folder: string, script: string, imports: readonly string[]): Html {
  return html`<script type="module" src="${folder}/${script}"></script>${preloadTags(folder, imports)}`;
}
