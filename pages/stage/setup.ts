// The screen before the show and after it. An audience may see it, so it never names a winner.
import { html, type TemplateResult } from 'lit/html.js';
import type { FollowedDraw } from '../result/followed-draw.ts';
import { beaconNotice, checksView, FAILED } from '../result/record.ts';
import { masked, NAMINGS, type Naming, publicCanSee } from './naming.ts';
import type { Programme } from './slides.ts';

export interface Setup {
  /** As the public sees it. Undefined for a private draw. */
  published: FollowedDraw | undefined;
  /** What the show would run on. Undefined until the organiser's key is known, where the programme needs it. */
  draw: FollowedDraw | undefined;
  programme: Programme;
  /** Stands in for the button that starts the show. */
  keyForm: TemplateResult;
  choose(change: Partial<Programme>): void;
  start(draw: FollowedDraw): void;
}

const SAMPLE = 'someone@example.org';
const LABELS: Record<Naming, [label: string, sample: string]> = {
  number: ['By number', 'Entry no. 17'],
  masked: ['Masked', masked(SAMPLE)],
  full: ['In full', SAMPLE],
};

function warning({ published, programme: { naming } }: Setup): string {
  if (publicCanSee(published?.record, naming)) return '';
  const shown = {
    number: 'the winning numbers',
    masked: 'the start of each winner’s entry',
    full: 'each winner’s whole entry',
  };
  return `Everyone who watches, or sees a recording, will see ${shown[naming]}, which this draw’s record hides from the public.`;
}

export function setupView(setup: Setup): TemplateResult {
  const { published, draw, programme, keyForm, choose, start } = setup;
  const known = draw ?? published;
  const heading = html`<h1 tabindex="-1"><bdi>${known?.record.title ?? 'A private draw'}</bdi></h1>`;
  if (known?.result.status === 'failed')
    return html`<div class="stack">${heading}<p class="alarm" role="alert">${FAILED}</p>${checksView(known)}</div>`;
  const choice = (naming: Naming): TemplateResult => html`<label class="choice">
    <input type="radio" name="naming" .checked=${naming === programme.naming} @change=${() => choose({ naming })}>
    <span>${LABELS[naming][0]} <span class="quiet">${LABELS[naming][1]}</span></span>
  </label>`;
  const caution = warning(setup);
  return html`${heading}
    <p class="lede">Show this draw to a room or a stream: a countdown, and then the winners, one at a time.</p>
    <div class="stack">
      ${known && beaconNotice(known)}
      <fieldset class="field"><legend>Show each winner</legend>${NAMINGS.map(choice)}</fieldset>
      <div class="caution" role="status">${caution && html`<p class="alarm">${caution}</p>`}</div>
      <label class="choice">
        <input type="checkbox" .checked=${programme.lastFirst} @change=${() => choose({ lastFirst: !programme.lastFirst })}>
        Start with the last place, and end with the first
      </label>
      ${draw ? html`<div><button type="button" class="primary" @click=${() => start(draw)}>Start in full screen</button></div>` : keyForm}
      <p class="quiet">To go on, tap the screen, or press Space, → or a clicker. ← goes back, and End lists all the winners.</p>
    </div>`;
}
