import { html, type TemplateResult } from 'lit/html.js';
import { failure, t } from '../shared/words.ts';
import type { Section } from './viewer.ts';

/** The server makes a public qub's bundle. It cannot read a private one, so that is made here. */
export const bundleButton: Section = (viewer) => {
  const { base, kind, txId } = viewer.config;
  let saving = false;
  let problem: TemplateResult | '' = '';

  async function save(): Promise<void> {
    saving = true;
    problem = '';
    viewer.redraw();
    try {
      await (await import('./private-bundle.ts')).savePrivateBundle(viewer);
    } catch (error) {
      problem = failure('bundle.failed', error);
    }
    saving = false;
    viewer.redraw();
  }

  return () => {
    if (viewer.state !== 'revealed' || kind === 'draw') return '';
    if (kind === 'public') {
      return html`<a class="button" download href="${base}/api/v1/qub/${txId}/bundle">${t('bundle')}</a>`;
    }
    return html`<button type="button" aria-describedby="bundle-note" ?disabled=${saving} @click=${save}>${t('bundle')}</button>
      <span id="bundle-note" class="quiet">${t('bundle.private')}</span>
      <p class="error" role="alert">${problem}</p>`;
  };
};
