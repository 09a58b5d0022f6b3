import { fromHex } from '../bytes.ts';
import type { AuthorityKey } from './certificate.ts';

export const SIGSTORE_URL = 'https://timestamp.sigstore.dev/api/v1/timestamp';

/** From the certificate of `sigstore-tsa` in github.com/sigstore/root-signing. It is never taken from the network. */
export const SIGSTORE: AuthorityKey = {
  name: 'Sigstore',
  ids: [
    '303931153013060355040a130c73696773746f72652e6465763120301e0603550403131773696773746f72652d7473612d73656c667369676e656402143a13542f0c9061eebcc1432fcb8a8e8b2a238b0c',
    '89fd794387cfd06546c30246c72c735b7db4eb03',
  ],
  key: {
    type: 'P-384',
    point: fromHex(
      '04e2b6b667c84a3628364fd9058c2013a061b7d23932f9642fdc1ccbfa62af87548a351fd4c2ec2c7cd0a0e2caf2a1801df04ea2b28bd50373386a835d9bd4038b9d19f274c4cafaa07c33ed4c8c1722d7e25bf0057f557bbb091b900a23d31c5c',
    ),
  },
  notBefore: 1744095583,
  notAfter: 2059455583,
};
