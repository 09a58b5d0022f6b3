import { printableLine } from '../support/printable.ts';

/** The server gives this key once, and only for a draw that has no owner. */
export function tellOrganiserKey({ organiserKey }: { organiserKey?: string }): void {
  if (!organiserKey) return;
  console.error(printableLine(`Organiser key: ${organiserKey}`));
  console.error('Save it, and keep it secret. It is the --key for qub result, qub replace and qub erase.');
}
