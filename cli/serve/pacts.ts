import { setting } from '../support/options.ts';
import type { ServiceFlags } from './service-flags.ts';

export const pactFlags: ServiceFlags = {
  options: () => [
    setting('--pacts', 'hold signed pacts until their other party cosigns (invitations need --smtp)'),
    setting('--attestation', 'let authors tie an email address to their key (needs --smtp)'),
  ],
  read: async ({ pacts, attestation }) => ({ pacts, attestation }),
};
