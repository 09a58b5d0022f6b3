// Runs the slides from a keyboard, a presenter's clicker, a mouse or a finger.
import { html, render, type TemplateResult } from 'lit/html.js';
import { clock, type FollowedDraw } from '../result/followed-draw.ts';
import { beaconNotice, SERVERS_WORD } from '../result/record.ts';
import { element } from '../shared/page.ts';
import { landmarks, type Programme, slideView } from './slides.ts';

type Move = 'next' | 'back' | 'title' | 'together' | 'fullScreen';

/** A clicker sends the page or arrow keys, and F5 to start a show. */
const KEYS: Record<string, Move> = {
  ArrowRight: 'next',
  ArrowDown: 'next',
  PageDown: 'next',
  Enter: 'next',
  ' ': 'next',
  ArrowLeft: 'back',
  ArrowUp: 'back',
  PageUp: 'back',
  Backspace: 'back',
  Home: 'title',
  End: 'together',
  f: 'fullScreen',
  F5: 'fullScreen',
};

/** Where a browser refuses either, as a phone may, the stage still fills its window. */
function takeScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => {});
  navigator.wakeLock?.request().catch(() => {});
}

function standing({ result, record }: FollowedDraw): string {
  if (result.status !== 'drawn') return `Round ${record.drand_round}`;
  return result.recomputed ? `Recomputed in this browser from round ${record.drand_round}` : SERVERS_WORD;
}

/** Resolves when the presenter leaves. */
export async function runShow(draw: FollowedDraw, programme: Programme): Promise<void> {
  const ending = new AbortController();
  const { signal } = ending;
  let slide = 0;

  function move(how: Move): void {
    const { together, last } = landmarks(draw);
    if (how === 'fullScreen') takeScreen();
    else slide = { next: Math.min(slide + 1, last), back: Math.max(slide - 1, 0), title: 0, together }[how];
    redraw();
  }

  function onKey(event: KeyboardEvent): void {
    const { key, target, repeat, altKey, ctrlKey, metaKey } = event;
    const how = KEYS[key];
    const pressesButton = target instanceof HTMLButtonElement && (key === 'Enter' || key === ' ');
    if (!how || pressesButton || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    // A key that is held down must not run through the winners.
    if (!repeat) move(how);
  }

  function controls(): TemplateResult {
    const { together, last } = landmarks(draw);
    const button = (label: string, how: Move, usable: boolean): TemplateResult =>
      html`<button type="button" aria-disabled=${!usable} @click=${() => usable && move(how)}>${label}</button>`;
    return html`<div class="chips">
      ${button('Back', 'back', slide > 0)}${button('Next', 'next', slide < last)}
      ${last > 1 ? button('All winners', 'together', slide < together) : ''}
      ${document.fullscreenEnabled && !document.fullscreenElement ? button('Full screen', 'fullScreen', true) : ''}
      <button type="button" @click=${() => ending.abort()}>Leave</button>
    </div>`;
  }

  function redraw(): void {
    if (signal.aborted) return;
    const view = html`<div class="show">
      <h1 tabindex="-1" dir="auto">${draw.record.title}</h1>
      <div class="slide" aria-live="polite" @click=${() => move('next')}>${slideView(draw, programme, slide)}</div>
      <footer><div>${beaconNotice(draw)}<p>${standing(draw)}</p></div>${controls()}</footer>
    </div>`;
    render(view, element('main'));
  }

  takeScreen();
  addEventListener('keydown', onKey, { signal });
  document.addEventListener('fullscreenchange', redraw, { signal });
  redraw();
  element('h1').focus();
  void draw.follow(redraw, signal);
  while (!signal.aborted) {
    await clock.sleep(1000 - (clock.now() % 1000), signal);
    redraw();
  }
  if (document.fullscreenElement) await document.exitFullscreen();
}
