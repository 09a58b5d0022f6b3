import type { Core } from './core.ts';
import type { SendPage } from './publishing/page.ts';
import type { QubReader } from './qubs/read.ts';

/** The core, with the two things built on it that other features use. */
export interface Site extends Core {
  sendPage: SendPage;
  qubs: QubReader;
}
