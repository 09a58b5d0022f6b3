import { decodeText } from '../../src/decode-text.ts';
import { QubError } from '../../src/errors.ts';
import { MAX_TEXT_BYTES } from '../../src/qub/salt.ts';
import { usageError } from '../support/exit.ts';
import { readInput } from '../support/files.ts';

/** In UTF-16 with CRLF line ends, a file can be four times the size of its text. */
const MAX_FILE_BYTES = MAX_TEXT_BYTES * 4 + 2;

/** The text of a message file, or of standard input for `-`, with its lines ended by LF. */
export async function readMessage(file: string, encoding?: string): Promise<string> {
  const name = file === '-' ? 'standard input' : file;
  if (file === '-' && process.stdin.isTTY)
    console.error('Type the message, then Ctrl-D on a line of its own.');
  try {
    const decoded = decodeText(await readInput(file, MAX_FILE_BYTES), encoding);
    if (decoded.guessed)
      console.error(`Read ${name} as ${decoded.encoding}. If that is wrong, give --encoding.`);
    // DOS programs end a file with Ctrl-Z.
    const text = decoded.text.endsWith('\x1A') ? decoded.text.slice(0, -1) : decoded.text;
    return text.trim() ? text.replace(/\r\r?\n|\r/g, '\n') : '';
  } catch (error) {
    if (!(error instanceof QubError) || error.code === 'USAGE') throw error;
    if (error.code === 'TOO_LARGE')
      throw usageError(`Cannot seal ${name}: a message is at most ${MAX_TEXT_BYTES} bytes.`, error);
    const hint = error.code === 'NOT_TEXT' ? '`qub tle` locks any file.' : 'The flag for that is --encoding.';
    throw usageError(`Cannot read ${name}. ${error.message} ${hint}`, error);
  }
}
