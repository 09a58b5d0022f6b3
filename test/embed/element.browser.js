import { expect } from 'chai';
import { mount, pause, store, until } from './support.js';

const include = (server) =>
  new Promise((onload) =>
    document.head.append(
      Object.assign(document.createElement('script'), { src: `${server}/embed/v1.js`, onload }),
    ),
  );

const frameOf = (element) => element.shadowRoot.querySelector('iframe');
const reaches = (element, state) => until(() => element.getAttribute('state') === state);

describe('<qub-embed>', () => {
  let far;
  let open;

  before(async () => {
    [far, open] = [await store({ seconds: 86_400, intent: 'letter' }), await store()];
  });

  it('shows its children until it upgrades, and keeps properties that were set before', async () => {
    const element = mount('<qub-embed><p>Fallback</p></qub-embed>').firstChild;
    element.src = far.link;
    expect(element.firstChild.checkVisibility()).to.equal(true);
    await include(far.server);
    await reaches(element, 'countdown');
    expect(element.firstChild.checkVisibility()).to.equal(false);
    expect([element.getAttribute('src'), element.state]).to.eql([far.link, 'countdown']);
    await until(() => frameOf(element).title === 'Sealed letter');
  });

  it('can be included twice without an error', async () => {
    const errors = [];
    addEventListener('error', (event) => errors.push(event));
    await include(far.server);
    expect(errors).to.eql([]);
  });

  it('announces each state, and the reveal once, through shadow roots', async () => {
    const box = mount('');
    const events = [];
    for (const type of ['qub-state', 'qub-reveal']) {
      box.parentNode.addEventListener(type, ({ detail }) => events.push(`${type} ${detail.state}`));
    }
    const root = box.attachShadow({ mode: 'open' });
    root.innerHTML = `<qub-embed src="${open.link}"></qub-embed>`;
    await reaches(root.firstChild, 'revealed');
    expect(events).to.eql([
      'qub-state loading',
      'qub-state unlocking',
      'qub-state revealed',
      'qub-reveal revealed',
    ]);

    root.append(root.firstChild);
    await reaches(root.firstChild, 'revealed');
    expect(events.filter((event) => event.startsWith('qub-reveal'))).to.have.length(1);
  });

  it('takes a tx_id on the script’s server or another, and a short link', async () => {
    const box = mount(`<qub-embed qub="${far.id}" loading="eager"></qub-embed>
      <qub-embed qub="${far.id}" server="/qub/" loading="eager"></qub-embed>
      <qub-embed src="${far.server}/s/${far.code}?utm_source=x" loading="eager"></qub-embed>`);
    for (const element of box.children) await reaches(element, 'countdown');
    expect(frameOf(box.children[1]).src).to.contain(`${location.origin}/qub/embed/${far.id}`);
  });

  it('never gives a frame the page’s own origin', async () => {
    const box = mount(
      `<qub-embed src="${far.link}"></qub-embed><qub-embed src="/qub/c/${far.id}"></qub-embed>`,
    );
    await until(() => [...box.children].every(frameOf));
    const base = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';
    expect([...box.children].map((element) => frameOf(element).sandbox.value)).to.eql([
      `${base} allow-same-origin`,
      base,
    ]);
  });

  it('falls back to its children for an address that is no qub link', () => {
    for (const src of ['', `javascript:alert(1)//c/${far.id}`, 'https://qub.example/c/short']) {
      const element = mount(`<qub-embed src="${src}"><p>Fallback</p></qub-embed>`).firstChild;
      expect([element.state, frameOf(element), element.firstChild.checkVisibility()]).to.eql([
        'error',
        null,
        true,
      ]);
    }
  });

  it('never gives a frame the page’s own origin from a blank document either', async () => {
    const blank = mount('<iframe></iframe>').firstChild.contentDocument;
    blank.body.innerHTML = `<qub-embed src="/qub/c/${far.id}" loading="eager"></qub-embed>`;
    blank.head.append(Object.assign(blank.createElement('script'), { src: `${far.server}/embed/v1.js` }));
    await reaches(blank.body.firstChild, 'countdown');
    expect(frameOf(blank.body.firstChild).sandbox.contains('allow-same-origin')).to.equal(false);
  });

  it('takes a page over a link, live, and never lets a page keep its origin', async () => {
    const element = mount(`<qub-embed src="${far.link}" loading="eager"></qub-embed>`).firstChild;
    const keepsOrigin = () => frameOf(element).sandbox.contains('allow-same-origin');
    const page = `${far.server}/embed/${far.id}`;
    element.page = page;
    expect([element.getAttribute('page'), keepsOrigin()]).to.eql([page, false]);
    element.page = `${open.server}/embed/${open.id}`;
    await reaches(element, 'revealed');
    element.page = '';
    expect([element.hasAttribute('page'), element.state, keepsOrigin()]).to.eql([false, 'loading', true]);
  });

  it('takes no page but an http, https or file one', () => {
    const others = [
      ' JavaScript:void 0',
      'java&#10;script:void 0',
      'data:text/html,x',
      'about:blank',
      'http://[',
    ];
    for (const page of [...others, `blob:${location.origin}/x`]) {
      const element = mount(`<qub-embed page="${page}" loading="eager"></qub-embed>`).firstChild;
      expect([element.state, frameOf(element)], page).to.eql(['error', null]);
    }
  });

  it('rests in a document that has no window, and works again after it', async () => {
    const box = mount(`<qub-embed src="${far.link}" loading="eager"></qub-embed>`);
    const element = box.firstChild;
    document.implementation.createHTMLDocument().body.append(element);
    expect(frameOf(element)).to.equal(null);
    box.append(element);
    await reaches(element, 'countdown');
    expect(frameOf(element).offsetWidth).to.equal(box.offsetWidth);
  });

  it('puts back a state that something else has removed or changed', async () => {
    const box = mount('<qub-embed></qub-embed>');
    const element = box.firstChild;
    const meddling = [
      () => element.removeAttribute('state'),
      () => element.setAttribute('state', 'revealed'),
      () => {
        element.removeAttribute('state');
        box.append(element);
      },
    ];
    for (const meddle of meddling) {
      await meddle();
      expect(element.getAttribute('state')).to.equal('error');
    }
  });

  for (const loading of ['lazy', 'eager']) {
    it(`takes the width that any kind of parent can give, and no more (${loading})`, () => {
      const widthIn = (room, parent, own = '') =>
        mount(`<div style="width:${room}px"><div style="${parent}">
          <qub-embed src="${far.link}" loading="${loading}" style="${own}"></qub-embed></div></div>`).querySelector(
          'qub-embed',
        ).offsetWidth;
      for (const parent of [
        'display:flex',
        'display:flex;flex-direction:column;align-items:center',
        'display:grid;place-items:center',
        'display:grid;grid-template-columns:1fr',
        'display:inline-block',
        'display:table',
        'float:left',
      ]) {
        expect([widthIn(700, parent), widthIn(280, parent)], parent).to.eql([700, 280]);
      }
      expect([widthIn(1200, ''), widthIn(200, '')]).to.eql([1200, 200]);
      expect(widthIn(700, 'display:flex', 'margin:0 50px')).to.equal(600);
      expect(widthIn(700, 'display:flex', 'width:200px')).to.equal(200);
    });
  }

  it('falls back to its children when the server is not there', async () => {
    const element = mount(
      `<qub-embed src="http://127.0.0.1:9/c/${far.id}"><p>Fallback</p></qub-embed>`,
    ).firstChild;
    await reaches(element, 'error');
    expect(element.firstChild.checkVisibility()).to.equal(true);
  });

  it('follows a new src, even if only its key changes', async () => {
    const secret = await store({ private: true });
    const element = mount(`<qub-embed src="${secret.link.split('#')[0]}"></qub-embed>`).firstChild;
    await reaches(element, 'private');
    element.src = secret.link;
    await reaches(element, 'revealed');
    expect(element.shadowRoot.children).to.have.length(1);
  });

  it('changes language with the page or its attribute, without reloading', async () => {
    const box = mount(`<qub-embed src="${far.link}"></qub-embed>`);
    await reaches(box.firstChild, 'countdown');
    const frame = frameOf(box.firstChild);
    const { src } = frame;
    box.lang = 'de';
    await until(() => frame.title === 'Versiegelter Brief');
    box.firstChild.lang = 'en';
    await until(() => frame.title === 'Sealed letter');
    expect([frameOf(box.firstChild), frame.src]).to.eql([frame, src]);
  });

  it('takes its language from beyond a shadow root, whatever a form around it calls its fields', async () => {
    const box = mount('<form name="host"><input name="lang"><div></div></form>');
    const root = box.querySelector('div').attachShadow({ mode: 'open' });
    root.innerHTML = `<section><qub-embed src="${far.link}"></qub-embed></section>`;
    const element = root.querySelector('qub-embed');
    box.lang = 'de';
    await until(() => frameOf(element)?.title === 'Versiegelter Brief');
    root.firstChild.lang = 'en';
    await until(() => frameOf(element).title === 'Sealed letter');
    expect(new URL(frameOf(element).src).search).to.equal('?lang=de');
  });

  it('loads nothing while it is far out of view, unless it is eager', async () => {
    const box = mount(
      `<div style="height:5000px"></div><qub-embed src="${far.link}"></qub-embed><qub-embed src="${far.link}" loading="eager"></qub-embed>`,
    );
    const [, lazy, eager] = box.children;
    await reaches(eager, 'countdown');
    expect([frameOf(lazy), lazy.offsetHeight]).to.eql([null, 264]);
    lazy.scrollIntoView();
    await reaches(lazy, 'countdown');
  });

  it('believes messages from its own frame only', async () => {
    const box = mount(
      `<qub-embed src="${far.link}"></qub-embed><qub-embed src="${open.link}" loading="eager"></qub-embed>`,
    );
    await reaches(box.lastChild, 'revealed');
    await reaches(box.firstChild, 'countdown');
    postMessage({ qub: 1, state: 'revealed', height: 1, label: 'forged' }, '*');
    await new Promise((resolve) =>
      addEventListener('message', ({ source }) => source === window && resolve()),
    );
    expect(box.firstChild.state).to.equal('countdown');
  });

  it('has one frame when moved, and no frame or listener when removed', async () => {
    const listeners = new Set();
    const [add, remove] = [addEventListener, removeEventListener];
    window.addEventListener = (type, listener) => add(type, listener) ?? listeners.add(listener);
    window.removeEventListener = (type, listener) => remove(type, listener) ?? listeners.delete(listener);
    try {
      const element = mount(`<qub-embed src="${far.link}"></qub-embed>`).firstChild;
      await reaches(element, 'countdown');
      mount('').append(element);
      await reaches(element, 'countdown');
      expect([element.shadowRoot.children.length, listeners.size]).to.eql([1, 1]);
      element.remove();
      expect([element.shadowRoot.children.length, listeners.size]).to.eql([0, 0]);
    } finally {
      Object.assign(window, { addEventListener: add, removeEventListener: remove });
    }
  });

  it('settles on its content’s height, and can shrink', async () => {
    const long = await store({ content: 'Seven votes to four, and the bridge put off. '.repeat(20) });
    const box = mount(`<qub-embed src="${long.link}" style="width:300px"></qub-embed>`);
    const element = box.firstChild;
    await reaches(element, 'revealed');
    const narrow = element.offsetHeight;
    element.style.width = '760px';
    await until(() => element.offsetHeight < narrow - 200);
    await pause(500);
    const wide = element.offsetHeight;
    await pause(500);
    expect(element.offsetHeight).to.equal(wide);
  });

  for (const loading of ['lazy', 'eager']) {
    it(`has the right height once its hidden parent is shown (${loading})`, async () => {
      const long = await store({ content: 'A line.\n\n'.repeat(20) });
      const embed = (how) => `<qub-embed src="${long.link}" loading="${how}"></qub-embed>`;
      const box = mount(
        `<details><summary>More</summary>${embed(loading)}</details><div hidden>${embed(loading)}</div>${embed('eager')}`,
      );
      const [inDetails, inTab, shown] = box.querySelectorAll('qub-embed');
      await reaches(shown, 'revealed');
      if (loading === 'eager')
        await Promise.all([reaches(inDetails, 'revealed'), reaches(inTab, 'revealed')]);
      expect(shown.offsetHeight).to.be.above(800);
      box.children[0].open = true;
      box.children[1].hidden = false;
      for (const element of [inDetails, inTab]) {
        element.scrollIntoView();
        await until(() => element.offsetHeight === shown.offsetHeight);
      }
    });
  }
});
