import type { Option, OptionValues } from 'commander';
import type { AppOptions } from '../../server/options.ts';

/** The flags of one optional service, and how they become options of the app. */
export interface ServiceFlags {
  options(): Option[];
  read(flags: OptionValues): Promise<Partial<AppOptions>>;
}
