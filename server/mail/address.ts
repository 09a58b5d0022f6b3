import { domainToASCII } from 'node:url';
import { z } from '@hono/zod-openapi';

const MAX_LENGTH = 200;
/** RFC 5322's dot-atom at a host name. With no space, comma, quote or bracket, it can name only one mailbox. */
const ADDRESS = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@([a-z\d-]+\.)+[a-z][a-z\d-]+$/;

function withAsciiDomain(address: string): string {
  return address.replace(/(?<=@)[\p{L}\p{M}\p{N}.-]+$/u, domainToASCII);
}

/** One address as people type it. It comes out trimmed, with its domain in lower-case ASCII. */
export const EmailAddress = z
  .string()
  .trim()
  .max(MAX_LENGTH, { abort: true })
  .overwrite(withAsciiDomain)
  .refine(
    (address) => address.length <= MAX_LENGTH && ADDRESS.test(address),
    'expected one email address, such as reader@example.org',
  )
  .openapi({ format: 'email' });
