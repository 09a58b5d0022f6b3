import { translator } from '../i18n.ts';
import { draw } from '../locales/en/draw.ts';

export const t = translator(draw);
