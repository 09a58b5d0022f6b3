import type { Section } from './viewer.ts';

export const followUps: Section = () => () => '';
