import type { EmbedState } from '../messages.ts';

/** `<qub-embed>`. Each property reflects the attribute of the same name, and can change at any time. */
export interface QubEmbedElement extends HTMLElement {
  /** A viewer or short link, with `#K` if private. */
  src: string;
  /** A tx_id, in place of `src`. */
  qub: string;
  /** The server that holds `qub`. Defaults to the one that the script came from. */
  server: string;
  /** The address of an exported page, in place of `src`. It may be relative, with `#K` if private. */
  page: string;
  theme: 'auto' | 'light' | 'dark' | '';
  /** Any CSS colour. */
  accent: string;
  loading: 'lazy' | 'eager' | '';
  readonly state: EmbedState;
}

declare global {
  interface HTMLElementTagNameMap {
    'qub-embed': QubEmbedElement;
  }
  interface GlobalEventHandlersEventMap {
    'qub-state': CustomEvent<{ state: EmbedState }>;
    'qub-reveal': CustomEvent<{ state: 'revealed' }>;
  }
}
