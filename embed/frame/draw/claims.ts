import { chainKind } from '../../../src/beacon/chain.ts';
import { formatTime } from '../i18n.ts';
import type { Check, Frame } from '../state.ts';
import { ageChecks, beaconCheck, isProven, linkCheck } from '../views/checks.ts';
import type { Draw } from './draw.ts';
import type { Result } from './result.ts';
import { t } from './text.ts';

function winnerChecks({ winners, remaining }: Result): Check[] {
  const named = winners.every(({ entry }) => entry !== undefined);
  const checks: Check[] = [];
  if (winners.some(({ checked }) => !checked))
    checks.push(['unchecked', t(named ? 'draw.check.passedOver' : 'draw.check.excluded')]);
  else if (winners.length > 0)
    checks.push(['passed', t(named ? 'draw.check.names' : 'draw.check.positions')]);
  if (remaining > 0) checks.push(['unchecked', t('draw.check.rest', { count: remaining })]);
  return checks;
}

/** Of replacements that were recomputed, or that could not be. */
export function replacementChecks(replacements: readonly { checked: boolean }[]): Check[] {
  if (replacements.length === 0) return [];
  const checked = replacements.every((one) => one.checked);
  return [
    checked ? ['passed', t('draw.check.replacements')] : ['unchecked', t('draw.check.replacementsLater')],
    ['unchecked', t('draw.check.reasons')],
  ];
}

/** Having seen a link shows something only if it is bound to the commitment, and nobody could foresee the round. */
function timingText({ link }: Frame, { record, chain, time, committed }: Draw, proven: boolean): string {
  const unforeseen = chainKind(chain) === 'quicknet';
  if (proven && unforeseen) return t('draw.check.notOnly', { time: formatTime(time) });
  if (record.kind === 'held') return t('draw.held');
  const bound = committed && link === 'hash' && unforeseen;
  return bound ? t('draw.check.scheduled', { time: formatTime(time) }) : t('draw.check.unbound');
}

/** All that a draw's record claims, and how far this browser could check each claim. */
export function drawChecks(frame: Frame, draw: Draw, result: Result): Check[] {
  const { record, chain, committed } = draw;
  const checks: Check[] = [
    committed ? linkCheck(frame) : ['unchecked', t('draw.check.hidden')],
    beaconCheck(chain, record.drand_round),
  ];
  if (result.lie) checks.push(['failed', t(`draw.lie.${result.lie}`)]);
  const list = t(record.entries_erased_at ? 'draw.check.erased' : 'draw.check.list');
  if (committed)
    checks.push(...winnerChecks(result), ...replacementChecks(result.replacements), ['unchecked', list]);
  const age = ageChecks(frame);
  return [...checks, ...age, ['unchecked', timingText(frame, draw, isProven(age))]];
}
