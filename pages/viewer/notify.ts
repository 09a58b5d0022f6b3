import type { Section } from './viewer.ts';

export const notifySection: Section = () => () => '';
