// The first of an open qub's two scripts. It checks the qub and shows its text while the second is still arriving.
import { fromHex } from '../../src/bytes.ts';
import { keyInFragment } from '../../src/parse-link.ts';
import type { OpenedQub } from '../../src/qub/reveal.ts';
import { decryptQub } from './qub/decrypt.ts';
import { inspectQub } from './qub/inspect.ts';
import { readShell } from './served/shell.ts';
import { markdownText } from './views/markdown.ts';
import './views/prose-style.ts';

/** Puts a message into the shell's first view. A signed one waits for the card, which says if a signature failed. */
function showEarly({ content, signatures }: OpenedQub): HTMLElement | undefined {
  if (content.type !== 'text' || signatures.length > 0) return undefined;
  const prose = markdownText(content.text);
  document.querySelector('.first .when')?.after(prose);
  return prose;
}

export const shell = readShell();

export const opening = inspectQub({ ...shell, key: keyInFragment(location.hash) }).then(async (locked) => {
  const qub = await decryptQub(locked, fromHex(shell.config.fileKey ?? ''));
  return { locked, qub, prose: showEarly(qub) };
});
// The second script shows any failure.
opening.catch(() => {});
