import type { Section } from './viewer.ts';

export const bundleButton: Section = () => () => '';
