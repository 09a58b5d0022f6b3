// All that runs on a publisher's page. It makes one sandboxed iframe and listens to it. It reads nothing of
// the page but its language and colour scheme, stores nothing, and makes no request of its own.
import { parseLink } from '../../src/parse-link.ts';
import type { EmbedState, Look, Report, Restyle } from '../messages.ts';
import type { QubEmbedElement } from './types.ts';

export type { EmbedState, QubEmbedElement };

const REFLECTED = ['src', 'qub', 'server', 'theme', 'accent', 'loading'];
const SANDBOX = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';
/** A frame that has loaded and says nothing for this long is not ours: the server is down or blocked. */
const SILENCE_MS = 5000;

function nearestLang(node: Node | null): string {
  if (!node) return '';
  if (node instanceof HTMLElement && node.lang) return node.lang;
  return nearestLang(node instanceof ShadowRoot ? node.host : node.parentNode);
}

function define(): void {
  const ownServer = document.currentScript?.getAttribute('src')?.replace(/\/embed(\/v1)?\.js.*/, '');
  // A sheet made by script needs no 'unsafe-inline' in the page's policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    ':host{display:block}:host([hidden]){display:none}div,iframe{display:block;width:100%;height:264px;border:0;border-radius:14px}',
  );

  class QubEmbed extends HTMLElement {
    static observedAttributes = [...REFLECTED, 'lang'];

    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #inView = new IntersectionObserver(
      (seen) => {
        // A task each, so that several frames that come into view together do not hold up the page.
        if (seen.some((one) => one.isIntersecting)) this.#timer = setTimeout(() => this.#load());
      },
      { rootMargin: '200px' },
    );
    readonly #pageLook = new MutationObserver(() => this.#restyle());
    #frame: HTMLIFrameElement | undefined;
    #connected = false;
    /** What the frame shows: its address without the look. */
    #target = '';
    #state: EmbedState | undefined;
    #revealed = '';
    /** First for loading the frame, then for giving up on it. */
    #timer: ReturnType<typeof setTimeout> | undefined;
    #heard = false;

    get state(): EmbedState {
      return this.#state ?? 'loading';
    }

    connectedCallback(): void {
      // A framework may have set properties before this script arrived.
      for (const name of REFLECTED.filter((property) => Object.hasOwn(this, property))) {
        const value = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, value);
      }
      this.#connected = true;
      this.#root.adoptedStyleSheets = [sheet];
      addEventListener('message', this.#onMessage);
      this.#pageLook.observe(document, { subtree: true, attributeFilter: ['lang'] });
      // A page's own dark mode switch is most often an attribute of its root.
      this.#pageLook.observe(document.documentElement, { attributes: true });
      this.attributeChangedCallback();
    }

    disconnectedCallback(): void {
      this.#connected = false;
      removeEventListener('message', this.#onMessage);
      this.#pageLook.disconnect();
      this.#clear();
    }

    attributeChangedCallback(): void {
      if (!this.#connected) return;
      const server = (this.#get('server') || ownServer || '').replace(/\/$/, '');
      const link = parseLink(this.#get('src') || `${server}/c/${this.#get('qub')}`, document.baseURI);
      if (!link) {
        this.#fail();
        return;
      }
      const target = `${link.server}/embed/${link.id}${link.arweave ? '?source=arweave' : ''}${link.key ? `#${link.key}` : ''}`;
      if (target !== this.#target) {
        this.#clear();
        this.#target = target;
        // It holds the frame's place. Even an empty iframe is slow to make.
        this.#root.append(document.createElement('div'));
        this.#inView.observe(this);
        this.#setState('loading');
      }
      this.#restyle();
      if (this.#get('loading') === 'eager') this.#load();
    }

    #get(name: string): string {
      return this.getAttribute(name)?.trim() ?? '';
    }

    #look(): Look {
      const wishes = [this.#get('theme'), getComputedStyle(this).colorScheme.replace(/ ?only ?/, '')];
      const theme = wishes.find((wish) => wish === 'light' || wish === 'dark') ?? '';
      return { lang: nearestLang(this), theme, accent: this.#get('accent') };
    }

    #load(): void {
      if (this.#frame || !this.#target) return;
      this.#inView.disconnect();
      const url = new URL(this.#target);
      for (const [name, value] of Object.entries(this.#look())) if (value) url.searchParams.set(name, value);
      const frame = document.createElement('iframe');
      frame.title = 'qub';
      // Our own origin gives the frame its HTTP cache back. The page's origin would give it the page.
      frame.setAttribute(
        'sandbox',
        url.origin === location.origin ? SANDBOX : `${SANDBOX} allow-same-origin`,
      );
      frame.referrerPolicy = 'no-referrer';
      frame.onload = () => {
        clearTimeout(this.#timer);
        if (!this.#heard) this.#timer = setTimeout(() => this.#fail(), SILENCE_MS);
      };
      frame.src = url.href;
      this.#frame = frame;
      this.#restyle();
      this.#root.replaceChildren(frame);
    }

    #restyle(): void {
      if (!this.#frame) return;
      const look = this.#look();
      // Browsers paint an opaque box behind a frame whose colour scheme differs from its element's.
      this.#frame.style.colorScheme = look.theme || 'light dark';
      this.#frame.contentWindow?.postMessage({ qub: 1, look } satisfies Restyle, '*');
    }

    readonly #onMessage = ({ source, origin, data }: MessageEvent<Report | undefined>): void => {
      const frame = this.#frame;
      if (!frame || source !== frame.contentWindow || data?.qub !== 1) return;
      if (origin !== 'null' && origin !== new URL(frame.src).origin) return;
      clearTimeout(this.#timer);
      this.#heard = true;
      // The look may have changed while the frame was loading.
      if (data.state === 'loading') this.#restyle();
      if (data.height > 0) frame.style.height = `${data.height}px`;
      frame.title = data.label;
      this.#setState(data.state);
    };

    #setState(state: EmbedState): void {
      if (state === this.#state) return;
      this.#state = state;
      this.setAttribute('state', state);
      const first = state === 'revealed' && this.#revealed !== this.#target;
      if (first) this.#revealed = this.#target;
      for (const type of first ? ['qub-state', 'qub-reveal'] : ['qub-state']) {
        this.dispatchEvent(new CustomEvent(type, { detail: { state }, bubbles: true, composed: true }));
      }
    }

    /** With no frame to show, the element's children are shown again. */
    #fail(): void {
      this.#clear();
      this.#root.append(document.createElement('slot'));
      this.#setState('error');
    }

    #clear(): void {
      clearTimeout(this.#timer);
      this.#inView.disconnect();
      this.#root.replaceChildren();
      this.#frame = undefined;
      this.#target = '';
      this.#heard = false;
    }
  }

  for (const name of REFLECTED) {
    Object.defineProperty(QubEmbed.prototype, name, {
      get(this: HTMLElement): string {
        return this.getAttribute(name) ?? '';
      },
      set(this: HTMLElement, value: string | null | undefined) {
        if (value) this.setAttribute(name, value);
        else this.removeAttribute(name);
      },
    });
  }
  customElements.define('qub-embed', QubEmbed);
}

// Does nothing under server-side rendering, or when a page includes the script twice.
if (typeof customElements !== 'undefined' && !customElements.get('qub-embed')) define();
