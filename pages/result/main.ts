// A draw's record as the public sees it, to print or to save.
import { html, render } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { element } from '../shared/page.ts';
import { FollowedDraw } from './followed-draw.ts';
import { CHECKING, keepButtons, recordView, unopenedView } from './record.ts';
import { WinnerList } from './winner-list.ts';

function start(draw: FollowedDraw): void {
  const list = new WinnerList(show);

  function show(): void {
    const { result } = draw;
    const tools = html`${result.status === 'drawn' ? html`<div class="beside">${keepButtons(result)}</div>` : ''}`;
    render(recordView(draw, list, tools), element('main'));
  }

  document.title = `${draw.record.title} · qub`;
  show();
  void draw.follow(show);
}

render(CHECKING, element('main'));
FollowedDraw.open({}).then(start, (error) => render(unopenedView(messageOf(error)), element('main')));
