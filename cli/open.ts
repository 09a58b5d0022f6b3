import type { Command } from 'commander';

export function addOpen(_program: Command): void {}
