// Kept apart from the app, so that no hashed chunk ever imports the one file whose name never changes.
import { startServed } from './served/start.ts';
import './frame.css';

void startServed();
