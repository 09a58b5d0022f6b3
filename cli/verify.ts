import type { Command } from 'commander';
import { type SourceFlags, withSourceOptions } from './support/source-options.ts';

export function addVerify(program: Command): void {
  withSourceOptions(program.command('verify'))
    .description('check each claim of a qub or a draw, trusting no server')
    .argument(
      '<link|file>',
      'a link, a proof, an exported page, a sealed file or a .qub bundle, or - for standard input',
    )
    .addHelpText(
      'after',
      `
Examples:
  qub verify https://qub.example/c/TX_ID --beacon quicknet
  qub verify proof.json --timestamp-cert authority.pem
  qub verify forecast.qub --link https://qub.example/c/TX_ID
  qub verify practice.qub --beacon chain.json --json`,
    )
    .action(async (source: string, flags: SourceFlags) =>
      (await import('./verify/run.ts')).verifySource(source, flags),
    );
}
