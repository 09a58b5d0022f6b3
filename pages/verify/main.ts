import { pageConfig } from '../shared/page.ts';
import { startVerifier } from './app.ts';

const { chains, origin } = pageConfig();
startVerifier(chains, new URL(origin).host);
