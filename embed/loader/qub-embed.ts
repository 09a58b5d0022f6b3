// All that runs on a publisher's page. It makes one sandboxed iframe and listens to it. It reads nothing of
// the page but its language and colour scheme, stores nothing, and makes no request of its own.
import { parseLink } from '../../src/parse-link.ts';
import type { EmbedState, Look, Report, Restyle } from '../messages.ts';
import type { QubEmbedElement } from './types.ts';

export type { EmbedState, QubEmbedElement };

/** A server puts its address around the script that it sends, so that any copy knows it. Bundles have none. */
declare const QUB_SERVER: unknown;

const REFLECTED = ['src', 'qub', 'server', 'page', 'theme', 'accent', 'loading'];
const SANDBOX = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';
/** A frame that has loaded and says nothing for this long is not ours: the server is down or blocked. */
const SILENCE_MS = 5000;
/** In CSS pixels: the widest that the frame's card gets, and a little less than A4 within its margins. */
const CARD_WIDTH = 960;
const PAPER_WIDTH = 700;

const STYLE =
  ':host{display:block}:host([hidden]){display:none}' +
  'iframe{display:block;width:100%;height:264px;border:0;border-radius:14px}' +
  // Where a parent fits its content, this asks for the width of the frame's card, and gives way.
  `div:before{content:"";display:grid;grid:0/minmax(240px,${CARD_WIDTH}px)}` +
  // Its event is the only word of a colour scheme that changes with no attribute, as by a style sheet.
  'div{transition:color-scheme 1ms allow-discrete}' +
  // Until there is a frame, a screen keeps its place, and paper gets the children and the address.
  'a{display:block;color:inherit;overflow-wrap:anywhere}@media screen{p{height:264px;margin:0}p>*{display:none}}' +
  '@media print{iframe{min-height:var(--qub-paper)}}';

interface Target {
  /** Where a reader can follow it. */
  link: string;
  /** The frame's address, without the look. */
  frame: string;
  /** An exported page, which may hold anything and lie anywhere. */
  isPage?: true;
}

function targetOf(link: string, base: string, isPage: boolean): Target | undefined {
  if (!URL.canParse(link, base)) return undefined;
  const { href } = new URL(link, base);
  // Only a file may frame a file. Elsewhere, browsers refuse without a word.
  const schemes = base.startsWith('file:') ? /^(https?|file):/ : /^https?:/;
  if (isPage) return schemes.test(href) ? { link: href, frame: href, isPage } : undefined;
  const qub = parseLink(href);
  if (!qub) return undefined;
  const frame = `${qub.server}/embed/${qub.id}${qub.arweave ? '?source=arweave' : ''}${qub.key ? `#${qub.key}` : ''}`;
  return { link: href, frame };
}

/** The element and all that it lies in, through shadow roots. `instanceof` would fail in another document. */
function lineage(element: Element): Element[] {
  const root: Node & { host?: Element } = element.getRootNode();
  const parent = element.parentElement ?? (root !== element.ownerDocument && root.host);
  return [element, ...(parent ? lineage(parent) : [])];
}

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function define(): void {
  class QubEmbed extends HTMLElement {
    static observedAttributes = [...REFLECTED, 'lang'];

    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #box = make('div');
    readonly #attributes = new MutationObserver(() => {
      this.#reflectState();
      this.#restyle();
    });
    /** Where the element is connected. A page builder may have moved it out of this script's window. */
    #window: (Window & typeof globalThis) | null = null;
    #inView: IntersectionObserver | undefined;
    #target: Target | undefined;
    #frame: HTMLIFrameElement | undefined;
    /** The look that the frame was last given, as JSON. */
    #given = '';
    #state: EmbedState | undefined;
    #revealed: string | undefined;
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
      this.#window = this.ownerDocument.defaultView;
      if (!this.#window) return;
      // A sheet made by script needs no 'unsafe-inline' in the page's policy, but serves one document only.
      const sheet = new this.#window.CSSStyleSheet();
      sheet.replaceSync(STYLE);
      this.#root.adoptedStyleSheets = [sheet];
      this.#window.addEventListener('message', this.#onMessage);
      this.#box.ontransitionend = () => this.#restyle();
      for (const element of lineage(this)) this.#attributes.observe(element, { attributes: true });
      this.attributeChangedCallback();
      this.#reflectState();
    }

    disconnectedCallback(): void {
      this.#window?.removeEventListener('message', this.#onMessage);
      this.#window = null;
      this.#attributes.disconnect();
      this.#clear();
    }

    attributeChangedCallback(): void {
      if (!this.#window) return;
      const page = this.#get('page');
      const server = this.#get('server') || (typeof QUB_SERVER === 'string' ? QUB_SERVER : '');
      const link = page || this.#get('src') || `${server.replace(/\/$/, '')}/c/${this.#get('qub')}`;
      const target = targetOf(link, this.baseURI, page !== '');
      if (!target) {
        this.#fail();
        return;
      }
      if (target.frame !== this.#target?.frame || target.isPage !== this.#target.isPage) {
        this.#clear();
        this.#target = target;
        this.#holdPlace(target.link);
        this.#inView = new this.#window.IntersectionObserver(
          (seen) => {
            // A task each, so that several frames that come into view together do not hold up the page.
            if (seen.some((one) => one.isIntersecting)) this.#timer = setTimeout(() => this.#load());
          },
          { rootMargin: '200px' },
        );
        this.#inView.observe(this);
        this.#setState('loading');
      }
      if (this.#get('loading') === 'eager') this.#load();
    }

    #get(name: string): string {
      return this.getAttribute(name)?.trim() ?? '';
    }

    #look(): Look {
      const wishes = [this.#get('theme'), getComputedStyle(this).colorScheme.replace(/ ?only ?/, '')];
      const theme = wishes.find((wish) => wish === 'light' || wish === 'dark') ?? '';
      const languages = lineage(this).map((element) => element.getAttribute('lang'));
      return { lang: languages.find(Boolean) ?? '', theme, accent: this.#get('accent') };
    }

    /** Even an empty iframe is slow to make. */
    #holdPlace(link: string): void {
      // A private qub's key is not spelled out on paper.
      const address = make('a', link.replace(/#.*/, ''));
      address.href = link;
      this.#box.append(make('p', make('slot'), address));
      this.#root.append(this.#box);
    }

    #load(): void {
      if (this.#frame || !this.#target) return;
      this.#inView?.disconnect();
      const url = new URL(this.#target.frame);
      const look = this.#look();
      for (const [name, value] of Object.entries(look)) if (value) url.searchParams.set(name, value);
      const frame = make('iframe');
      frame.title = 'qub';
      // Our own origin gives the frame its HTTP cache back. The page's origin would give it the page.
      // A blank or srcdoc document has that origin only in `origin`, which a page's variable can hide.
      const ownOrigin = !this.#target.isPage && ![origin, location.origin].includes(url.origin);
      frame.setAttribute('sandbox', ownOrigin ? `${SANDBOX} allow-same-origin` : SANDBOX);
      frame.referrerPolicy = 'no-referrer';
      frame.onload = () => {
        clearTimeout(this.#timer);
        if (!this.#heard) this.#timer = setTimeout(() => this.#fail(), SILENCE_MS);
      };
      frame.src = url.href;
      this.#frame = frame;
      this.#give(frame, look);
      this.#box.replaceChildren(frame);
    }

    #restyle(): void {
      if (!this.#frame) return;
      const look = this.#look();
      if (JSON.stringify(look) === this.#given) return;
      if (this.#window === window) this.#give(this.#frame, look);
      else {
        // A frame heeds only its parent, and this script's messages come from another window.
        this.#frame = undefined;
        this.#load();
      }
    }

    #give(frame: HTMLIFrameElement, look: Look): void {
      this.#given = JSON.stringify(look);
      // Browsers paint an opaque box behind a frame whose colour scheme differs from its element's.
      frame.style.colorScheme = look.theme || 'light dark';
      frame.contentWindow?.postMessage({ qub: 1, look } satisfies Restyle, '*');
    }

    readonly #onMessage = ({ source, origin, data }: MessageEvent<Report | undefined>): void => {
      const frame = this.#frame;
      if (!frame || source !== frame.contentWindow || data?.qub !== 1) return;
      if (origin !== 'null' && origin !== new URL(frame.src).origin) return;
      clearTimeout(this.#timer);
      this.#heard = true;
      // The look may have changed while the frame was loading.
      if (data.state === 'loading') this.#give(frame, JSON.parse(this.#given));
      if (data.height > 0) {
        frame.style.height = `${data.height}px`;
        // Text takes more lines on narrower paper, and printing does not wait for the frame to say so.
        const growth = Math.min(frame.offsetWidth, CARD_WIDTH) / PAPER_WIDTH;
        frame.style.setProperty('--qub-paper', `${data.height * growth}px`);
      }
      frame.title = data.label;
      this.#setState(data.state);
    };

    #setState(state: EmbedState): void {
      if (state === this.#state) return;
      this.#state = state;
      this.#reflectState();
      const first = state === 'revealed' && this.#revealed !== this.#target?.frame;
      if (first) this.#revealed = this.#target?.frame;
      for (const type of first ? ['qub-state', 'qub-reveal'] : ['qub-state']) {
        this.dispatchEvent(new CustomEvent(type, { detail: { state }, bubbles: true, composed: true }));
      }
    }

    /** Also puts it back after a morph, which leaves only the attributes that the site's HTML has. */
    #reflectState(): void {
      if (this.#get('state') !== this.state) this.setAttribute('state', this.state);
    }

    /** With no frame to show, the element's children are shown again. */
    #fail(): void {
      this.#clear();
      this.#root.append(make('slot'));
      this.#setState('error');
    }

    #clear(): void {
      clearTimeout(this.#timer);
      this.#inView?.disconnect();
      this.#root.replaceChildren();
      this.#box.replaceChildren();
      this.#frame = undefined;
      this.#target = undefined;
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
