import type { Command } from 'commander';

export function addKeygen(_program: Command): void {}
