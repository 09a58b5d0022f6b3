import type { Command } from 'commander';

export function addTle(_program: Command): void {}
