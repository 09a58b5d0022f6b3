import { live } from 'lit/directives/live.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import { LANGUAGES } from '../../src/locales/viewer.ts';
import { onValue } from './fields.ts';
import { t } from './words.ts';

const FORMS = ['script', 'iframe', 'anchor'] as const;
/** The frame's own, as in palette.css. */
const DEFAULT_ACCENT = '#a3d614';

/** An empty string leaves that part of the look to the page and the reader. */
export interface ShareOptions {
  form: (typeof FORMS)[number];
  theme: string;
  accent: string;
  lang: string;
}

type Option = [value: string, label: string, lang?: string];

function selectField(
  id: string,
  label: string,
  options: Option[],
  chosen: string,
  use: (value: string) => void,
): TemplateResult {
  return html`<div class="field">
    <label for=${id}>${label}</label>
    <select id=${id} @change=${onValue(use)}>
      ${options.map(([value, name, lang]) => html`<option value=${value} lang=${lang ?? nothing} .selected=${live(value === chosen)}>${name}</option>`)}
    </select>
  </div>`;
}

export function optionFields(
  { form, theme, accent, lang }: ShareOptions,
  choose: (change: Partial<ShareOptions>) => void,
): TemplateResult {
  const automatic: Option = ['', t('share.auto')];
  const themes: Option[] = [automatic, ['light', t('share.light')], ['dark', t('share.dark')]];
  const languages = LANGUAGES.map(({ tag, name }): Option => [tag, name, tag]);
  return html`<fieldset class="field">
      <legend>${t('share.form')}</legend>
      <div class="chips">
        ${FORMS.map((each) => html`<button type="button" aria-pressed=${each === form} @click=${() => choose({ form: each })}>${t(`share.${each}`)}</button>`)}
      </div>
    </fieldset>
    <div class="look">
      ${selectField('theme', t('share.theme'), themes, theme, (value) => choose({ theme: value }))}
      ${selectField('language', t('share.language'), form === 'iframe' ? languages : [automatic, ...languages], lang, (value) => choose({ lang: value }))}
      <div class="field">
        <label for="accent">${t('share.accent')}</label>
        <input id="accent" type="color" .value=${accent || DEFAULT_ACCENT} @change=${onValue((value) => choose({ accent: value === DEFAULT_ACCENT ? '' : value }))}>
      </div>
    </div>`;
}
