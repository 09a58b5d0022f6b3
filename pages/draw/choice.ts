import { live } from 'lit/directives/live.js';
import { html, type TemplateResult } from 'lit/html.js';

export type Choice<Value> = [value: Value, label: string, meaning: string];

/** Radio buttons, each with what it means. */
export function choiceField<Value extends string>(
  name: string,
  legend: string,
  choices: Choice<Value>[],
  chosen: Value | undefined,
  use: (value: Value) => void,
): TemplateResult {
  return html`<fieldset class="field">
    <legend>${legend}</legend>
    ${choices.map(
      ([value, label, meaning]) => html`<label class="choice">
        <input type="radio" name=${name} value=${value} .checked=${live(value === chosen)} @change=${() => use(value)}>
        <span>${label} <span class="quiet">${meaning}</span></span>
      </label>`,
    )}
  </fieldset>`;
}
