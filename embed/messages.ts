// What the loader and its frame say to each other. `qub` is the version: a cached loader may meet a newer frame.

export type EmbedState =
  'loading' | 'countdown' | 'unlocking' | 'revealed' | 'private' | 'denylisted' | 'unsupported' | 'error';

/** From the frame, whenever any of it changes. It never holds a qub's title or content. */
export interface Report {
  qub: 1;
  state: EmbedState;
  /** In CSS pixels; 0 while the frame is not displayed. */
  height: number;
  /** The frame's accessible name, such as "Sealed prediction". */
  label: string;
}

export interface Look {
  lang: string;
  theme: string;
  accent: string;
}

/** From the loader, when an attribute changes. */
export interface Restyle {
  qub: 1;
  look: Look;
}
