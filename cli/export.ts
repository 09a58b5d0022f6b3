import type { Command } from 'commander';
import type { ExportFlags } from './export/run.ts';
import { withSourceOptions } from './support/source-options.ts';

export function addExport(program: Command): void {
  withSourceOptions(program.command('export'))
    .description('save all that checking a qub or a draw needs, so that it outlives its server')
    .argument('<link|file>', 'a link, or a sealed file, a bundle or an earlier export')
    .requiredOption('-o, --output <file>', 'a .json file, or - for standard output')
    .addHelpText(
      'after',
      `
Examples:
  qub export https://qub.example/c/TX_ID -o proof.json
  qub export proof.json -o proof.json      # adds the round’s signature, once it is out`,
    )
    .action(async (source: string, flags: ExportFlags) =>
      (await import('./export/run.ts')).exportSource(source, flags),
    );
}
