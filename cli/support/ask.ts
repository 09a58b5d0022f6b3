import { createInterface } from 'node:readline';

/** Asks on a terminal. Anything but yes is no, as are Ctrl-C and Ctrl-D. */
export function askFirst(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    terminal.on('close', () => resolve(false));
    terminal.question(`${question} [y/N] `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}
