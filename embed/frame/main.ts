// Kept apart from the app, so that no hashed chunk ever imports the one file whose name never changes.
import { start } from './app.ts';
import './frame.css';

const [config, main, status] = ['#config', 'main', '[role=status]'].map((part) =>
  document.querySelector<HTMLElement>(part),
);
if (config && main && status) void start(JSON.parse(config.textContent), main, status);
