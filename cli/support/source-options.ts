import type { Command } from 'commander';
import { relayOption, setting } from './options.ts';
import { certOption } from './timestamps.ts';

export interface SourceFlags {
  beacon?: string;
  relay?: string[];
  link?: string;
  key?: string;
  arweave?: boolean;
  timestampCert?: string[];
  wait?: boolean;
  json?: boolean;
}

/** The flags that `open`, `verify` and `export` share. */
export function withSourceOptions(command: Command): Command {
  return command
    .option('--wait', 'wait for its time instead of failing')
    .addOption(
      setting('--beacon <chain>', 'accept only this chain: quicknet, practice, or a chain info file'),
    )
    .addOption(relayOption('a drand relay, in place of the public ones (repeatable)'))
    .addOption(certOption('trust the timestamp authority of this signing certificate (repeatable)'))
    .option('--link <link>', 'the link or tx_id that a file must match')
    .option('--key <key>', 'a private qub’s key: the part of its link after #; or a draw’s API key')
    .option('--arweave', 'the id is an Arweave transaction’s, and no hash of the bytes')
    .option('--json', 'print JSON');
}
