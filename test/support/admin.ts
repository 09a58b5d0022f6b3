import { bearer } from './app.ts';

export const ADMIN_SECRET = 'a-secret-of-some-length';
export const asAdmin = bearer(ADMIN_SECRET);
