import { html, render } from 'lit/html.js';
import { messageOf } from '../../src/errors.ts';
import { isRefusal, keyForm, openAsOrganiser } from '../organiser/access.ts';
import { FollowedDraw } from '../result/followed-draw.ts';
import { CHECKING, sizeOf, unopenedView } from '../result/record.ts';
import { element } from '../shared/page.ts';
import { publicCanSee, safeNaming } from './naming.ts';
import { setupView } from './setup.ts';
import { runShow } from './show.ts';
import type { Programme } from './slides.ts';
import './stage.css';

async function open(): Promise<void> {
  const published = await FollowedDraw.open({}).catch((error) =>
    isRefusal(error) ? undefined : Promise.reject(error),
  );
  // A public list needs no key, however its winners are shown.
  let own = published?.record.can_list ? undefined : await openAsOrganiser();
  let programme: Programme = {
    naming: safeNaming(published?.record),
    lastFirst: false,
    size: published ? sizeOf(published.record) : '',
  };
  const form = keyForm(show, (draw) => {
    own = draw;
  });

  function choose(change: Partial<Programme>): void {
    programme = { ...programme, ...change };
    show();
  }

  async function start(draw: FollowedDraw): Promise<void> {
    await runShow(draw, programme);
    show();
    element('h1').focus();
  }

  function show(): void {
    // The organiser's record comes first, as more of it can be checked.
    const draw = own ?? (publicCanSee(published?.record, programme.naming) ? published : undefined);
    const askForKey = html`<p>Only the draw’s organiser can show this.</p>${form()}`;
    render(setupView({ published, draw, programme, keyForm: askForKey, choose, start }), element('main'));
  }

  show();
}

render(CHECKING, element('main'));
open().catch((error) => render(unopenedView(messageOf(error)), element('main')));
