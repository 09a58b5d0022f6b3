import { html, type TemplateResult } from 'lit/html.js';
import type { Check } from '../../src/checklist.ts';

const RESULTS: Record<Check['result'], string> = {
  passed: 'Passed:',
  failed: 'Failed:',
  unchecked: 'Not checked:',
};

/** One line of a list that the frame's checks.css styles. */
export function checkItem(result: Check['result'], text: string): TemplateResult {
  return html`<li class=${result}><span class="unseen">${RESULTS[result]} </span>${text}</li>`;
}
