import type { Command } from 'commander';

export function addSeal(_program: Command): void {}
