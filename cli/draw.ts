import type { Command } from 'commander';

export function addDraw(_program: Command): void {}
