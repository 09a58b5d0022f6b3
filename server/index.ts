export { createApp, type QubApp } from './app.ts';
export type { AppOptions } from './options.ts';
