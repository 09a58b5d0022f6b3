import { QubError } from '../../errors.ts';

export const QUOTE_MEANINGS = ['cells', 'text'] as const;

/** What the user has said about turning a file into rows. */
export interface FileChoices {
  encoding?: string;
  /** One character, or `none`. */
  separator?: string;
  /** Whether quotes enclose cells, or are text like any other character. */
  quotes?: (typeof QUOTE_MEANINGS)[number];
  sheet?: string;
}

/** What the user has said about those rows. A column is given by its heading, its letter or its number. */
export interface LayoutChoices {
  /** One table of several, by its number or title, or `none` to take them all as one. */
  section?: string;
  /** The number of the last row before the entries, or 0 if they start at once. */
  header?: number;
  /** Several are joined by a space. */
  column?: string[];
  /** Or `none`. */
  chances?: string;
  /** Each is `COLUMN=VALUE`. */
  where?: string[];
}

export interface Choices extends FileChoices, LayoutChoices {
  duplicates?: 'keep' | 'drop';
}

export interface Answer {
  /** What someone types to give it. */
  name: string;
  label: string;
  choices: Choices;
}

/** The file could mean more than one thing. `message` stands alone; `asked` goes above a menu of `answers`. */
export class Question extends QubError {
  readonly asked: string;
  readonly answers: Answer[];

  constructor(code: `UNCLEAR_${Uppercase<string>}`, asked: string, answers: Answer[], message = asked) {
    super(code, message);
    this.asked = asked;
    this.answers = answers;
  }
}
