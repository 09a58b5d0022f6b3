import { html, render, type TemplateResult } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import type { FollowedDraw } from '../result/followed-draw.ts';
import { CHECKING, unopenedView } from '../result/record.ts';
import { element } from '../shared/page.ts';
import { keyForm, openAsOrganiser } from './access.ts';
import './organiser.css';
import { organiserView } from './view.ts';

let view = (): TemplateResult => CHECKING;

function show(next: () => TemplateResult = view): void {
  view = next;
  render(view(), element('main'));
}

function start(draw: FollowedDraw): void {
  document.title = `${draw.record.title} · qub`;
  const own = organiserView(draw, show);
  show(() =>
    draw.record.is_organiser
      ? own()
      : unopenedView('You have been signed out. Sign in again, and reload this page.'),
  );
  element('h1').focus();
  void draw.follow(show);
}

function askForKey(): void {
  const form = keyForm(show, start);
  show(
    () => html`<h1>Your draw</h1>
      <p class="lede">Its organiser can see the winners in full here, replace one, and erase the list.</p>${form()}`,
  );
}

show();
openAsOrganiser().then(
  (draw) => (draw ? start(draw) : askForKey()),
  (error) => show(() => unopenedView(messageOf(error))),
);
