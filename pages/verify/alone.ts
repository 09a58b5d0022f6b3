// The verifier as one file, which no server has a say in.
import { startVerifier } from './app.ts';

startVerifier([]);
