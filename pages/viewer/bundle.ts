import { html } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import type { Section } from './viewer.ts';

const LABEL = 'Download proof (.qub)';

/** The server makes a public qub's bundle. It cannot read a private one, so that is made here. */
export const bundleButton: Section = (viewer) => {
  const { base, kind, txId } = viewer.config;
  let saving = false;
  let problem = '';

  async function save(): Promise<void> {
    saving = true;
    problem = '';
    viewer.redraw();
    try {
      await (await import('./private-bundle.ts')).savePrivateBundle(viewer);
    } catch (error) {
      problem = `The bundle could not be made. ${messageOf(error)}`;
    }
    saving = false;
    viewer.redraw();
  }

  return () => {
    if (viewer.state !== 'revealed' || kind === 'draw') return '';
    if (kind === 'public') {
      return html`<a class="button" download href="${base}/api/v1/qub/${txId}/bundle">${LABEL}</a>`;
    }
    return html`<button type="button" aria-describedby="bundle-note" ?disabled=${saving} @click=${save}>${LABEL}</button>
      <span id="bundle-note" class="quiet">Anyone who has the file can read this qub.</span>
      <p class="error" role="alert">${problem}</p>`;
  };
};
