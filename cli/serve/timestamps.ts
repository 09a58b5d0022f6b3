import { certOption, readCerts, timestampOption } from '../support/timestamps.ts';
import type { ServiceFlags } from './service-flags.ts';

export const timestampFlags: ServiceFlags = {
  options: () => [
    timestampOption('have all that is stored timestamped by this RFC 3161 authority (repeatable)').env(
      'QUB_TIMESTAMP',
    ),
    certOption('take tokens only under this signing certificate (repeatable)'),
  ],
  read: async ({ timestamp, timestampCert }) => ({
    timestamps: timestamp,
    timestampCerts: await readCerts(timestampCert),
  }),
};
