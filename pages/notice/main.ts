import '../shared/page.css';
import { followReader } from '../shared/words.ts';

void followReader();
