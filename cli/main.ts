#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../server/package-files.ts';
import { addDemo } from './demo.ts';
import { addImport } from './import.ts';
import { addKeys } from './keys.ts';
import { addServe } from './serve.ts';
import { report } from './support/exit.ts';

const program = new Command('qub')
  .description('Sealed messages and prize draws for any web page.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

for (const add of [addServe, addDemo, addKeys, addImport]) add(program);

const status = await program.parseAsync().then(() => process.exitCode, report);
// A relay that never answers would keep the process alive, so it ends once its output is written.
process.stdout.write('', () => process.exit(status));
