import type { Choices, Question } from '../../src/draw/list/choices.ts';
import type { Ask } from '../support/ask.ts';
import { printableLine } from '../support/printable.ts';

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
