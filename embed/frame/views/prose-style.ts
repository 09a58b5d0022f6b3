// For a frame. The pages that show a message take the same rules from their style sheets.
import style from './prose.css?inline';
import { adoptStyle } from './style.ts';

adoptStyle(style);
