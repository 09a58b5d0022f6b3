import { closeSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { ReadStream } from 'node:tty';
import type { Choices, Question } from '../../src/draw/list/choices.ts';
import { usageError } from '../support/exit.ts';
import { printableLine } from '../support/printable.ts';

const KEYBOARD = '/dev/tty';

/** Asks on stderr, and gives the line that was typed. */
export type Ask = (prompt: string) => Promise<string>;

async function lineFrom(input: NodeJS.ReadableStream, prompt: string): Promise<string> {
  process.stderr.write(`${printableLine(prompt)} `);
  const lines = createInterface({ input, terminal: false });
  try {
    for await (const line of lines) return line.trim();
  } finally {
    lines.close();
  }
  throw usageError('There was no answer, so nothing was sent.');
}

/** Opened for each question, as a stream that is left open would take the next one's answer. */
function fromKeyboard(prompt: string): Promise<string> {
  const keyboard = new ReadStream(openSync(KEYBOARD, 'r'));
  return lineFrom(keyboard, prompt).finally(() => keyboard.destroy());
}

/** Undefined in a script. Where the list came through standard input, the keyboard is opened by its name. */
export function terminalFor(file: string | undefined): Ask | undefined {
  if (!process.stderr.isTTY) return undefined;
  if (file !== '-') return process.stdin.isTTY ? (prompt) => lineFrom(process.stdin, prompt) : undefined;
  try {
    closeSync(openSync(KEYBOARD, 'r'));
    return fromKeyboard;
  } catch {
    return undefined;
  }
}

/** Shows a menu, until one of its answers is typed. Only columns may be several. */
export async function answerTo({ asked, answers }: Question, ask: Ask): Promise<Choices> {
  const width = Math.max(...answers.map(({ name }) => name.length));
  console.error(printableLine(asked));
  for (const { name, label } of answers) console.error(printableLine(`  ${name.padEnd(width)}  ${label}`));
  for (;;) {
    const typed = (await ask('Your answer:')).toLowerCase().split(/[\s,]+/);
    const given = typed.map((word) => answers.find(({ name }) => name.toLowerCase() === word)?.choices);
    const [first] = given;
    if (first && given.length === 1) return first;
    const column = given.flatMap((choices) => choices?.column ?? []);
    if (column.length === given.length) return { column };
  }
}
