import type { Command } from 'commander';
import { type SourceFlags, withSourceOptions } from './support/source-options.ts';

export function addOpen(program: Command): void {
  withSourceOptions(program.command('open'))
    .description('check a qub and print its content')
    .argument('<link|file>', 'a link, a sealed file or a .qub bundle, or - for standard input')
    .addHelpText(
      'after',
      `
Examples:
  qub open https://qub.example/c/TX_ID --wait
  qub open "https://qub.example/c/TX_ID#KEY" > letter.md
  qub open forecast.qub --json`,
    )
    .action(async (source: string, flags: SourceFlags) =>
      (await import('./open/run.ts')).openSource(source, flags),
    );
}
