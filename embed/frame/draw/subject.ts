import { QubError } from '../../../src/errors.ts';
import type { Frame, Subject } from '../state.ts';

export function loadDraw(_frame: Frame): Promise<Subject> {
  throw new QubError('UNSUPPORTED_CONTENT', 'Draws are not supported.', { kind: 'unsupported' });
}
