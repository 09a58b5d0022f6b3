import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Where this checkout's packages are installed. */
export const NODE_MODULES = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../..');

/** Node's arguments to type-check and compile `file` as a user's strict project would. */
export const compiling = (file: string) => [
  join(NODE_MODULES, 'typescript/bin/tsc'),
  ...'--strict --skipLibCheck --module nodenext --target es2023 --types node'.split(' '),
  file,
];
