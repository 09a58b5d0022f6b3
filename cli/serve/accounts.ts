import { setting } from '../support/options.ts';
import type { ServiceFlags } from './service-flags.ts';

export const accountFlags: ServiceFlags = {
  options: () => [
    setting(
      '--sign-up <who>',
      'who may sign in by mail and then write: off (default), anyone, or addresses and domains separated by commas',
    ).argParser((value: string, earlier?: string) => (earlier ? `${earlier},${value}` : value)),
  ],
  read: async ({ signUp }) => ({ signUp }),
};
