// A draw in an exported page, which holds its whole list or, once that is erased, its winners' proofs.
import { html, type TemplateResult } from 'lit/html.js';
import { chainKind, roundTime } from '../../src/beacon/chain.ts';
import { knownChain } from '../../src/beacon/known-chain.ts';
import { fromBase64, toHex } from '../../src/bytes.ts';
import type { Proof } from '../../src/client/proof-api.ts';
import { type CheckedWinners, checkWinners, winnersInProof } from '../../src/draw/check-winners.ts';
import { type Commitment, checkDate, readCommitted } from '../../src/draw/commitment.ts';
import { entrantKey } from '../../src/draw/entry.ts';
import { placesOf } from '../../src/draw/places.ts';
import { hasEntrantsFor, listMatches } from '../../src/draw/recompute.ts';
import { drawSeed } from '../../src/draw/select.ts';
import { QubError } from '../../src/errors.ts';
import { page } from '../../src/locales/en/page.ts';
import { replacementChecks } from '../frame/draw/claims.ts';
import { erasedView, sizeView } from '../frame/draw/facts.ts';
import { entryView, Lookup } from '../frame/draw/lookup.ts';
import { drawSubject } from '../frame/draw/subject.ts';
import { t as drawText } from '../frame/draw/text.ts';
import { type Shown, winnersView } from '../frame/draw/winners.ts';
import { formatTime, loadLaterText, translator } from '../frame/i18n.ts';
import { startOpener } from '../frame/opener/start.ts';
import type { Check, Frame, Subject, View } from '../frame/state.ts';
import { ageChecks, beaconCheck, checksPanel, isProven, linkCheck } from '../frame/views/checks.ts';

const t = translator(page);

const FIRST_SHOWN = 10;
const MORE_SHOWN = 50;

function inPages({ winners = [], replacements = [] }: CheckedWinners, sound: boolean): Shown {
  let count = FIRST_SHOWN;
  return {
    stated: true,
    lie: sound ? undefined : 'winners',
    replacements: replacements.map((replacement) => ({ ...replacement, checked: true })),
    get winners() {
      return winners.slice(0, count).map((winner) => ({ ...winner, checked: true }));
    },
    get remaining() {
      return winners.length - count;
    },
    async fetchMore() {
      count += MORE_SHOWN;
    },
  };
}

function lookUp({ entry_type }: Commitment, entries: string[], result: CheckedWinners, typed: string): View {
  // Spaces around an entry may be part of it, but far more often come from pasting.
  const entry = entries.includes(typed) ? typed : typed.trim();
  const wanted = entrantKey(entry, entry_type);
  const isWanted = (other = ''): boolean => entrantKey(other, entry_type) === wanted;
  const places = result.winners && placesOf(result.winners, result.replacements);
  const ranks = places?.filter(({ holder }) => isWanted(holder.entry)).map(({ rank }) => rank);
  const replaced = places?.some((place) => place.replaced.some(({ winner }) => isWanted(winner.entry)));
  const found = { chances: entries.filter(isWanted).length, won: ranks && ranks.length > 0, ranks, replaced };
  return () => html`${entryView(entry, found)}<p class="quiet">${t('page.lookup')}</p>`;
}

/** Undefined if it was erased. Throws unless it is the one committed to. */
function listOf(commitment: Commitment, draw: Proof['draw'] = {}): string[] | undefined {
  if (!draw.entries && draw.entries_erased_at) return undefined;
  const { salt_key = '', entries = [] } = draw;
  if (listMatches(commitment, { salt_key, entries }) && hasEntrantsFor(commitment, entries)) return entries;
  throw new QubError('LIST_MISMATCH', 'The list is not the one committed to.');
}

/** Throws unless the list is the one committed to, before a countdown is shown. */
export async function pageDraw(frame: Frame, { tx_id, bytes, draw }: Proof): Promise<Subject> {
  const { commitment, encoded } = readCommitted(toHex(fromBase64(bytes) ?? new Uint8Array()), tx_id);
  const { title, entry_count, entry_type, drand_round: round } = commitment;
  const chain = knownChain(commitment.drand_chain_id, frame.config.chains);
  checkDate(commitment, chain);
  const entries = listOf(commitment, draw);
  await loadLaterText();

  const time = roundTime(chain, round);
  let result: CheckedWinners = {};
  const lookup =
    entries && new Lookup(frame, entry_type, async (typed) => lookUp(commitment, entries, result, typed));
  const extras = (): TemplateResult =>
    html`${sizeView(commitment)}${lookup ? lookup.view() : erasedView(draw?.entries_erased_at)}`;

  function winnerChecks({ lie, replacements }: Shown): Check[] {
    if (lie) return [['failed', t('draw.lie.winners')]];
    const winners: Check[] = entries
      ? [
          ['passed', t('page.list', { count: entry_count })],
          ['passed', t('page.winners')],
        ]
      : [
          ['passed', drawText('draw.check.names')],
          ['unchecked', drawText('draw.check.erased')],
        ];
    return [...winners, ...replacementChecks(replacements), ['unchecked', t('page.later')]];
  }

  function checks(shown: Shown): Check[] {
    const age = ageChecks(frame);
    const timing = isProven(age) ? 'page.notOnly' : 'page.announced';
    return [
      linkCheck(frame),
      beaconCheck(chain, round),
      ...winnerChecks(shown),
      ...age,
      [
        'unchecked',
        t(chainKind(chain) === 'quicknet' ? timing : 'page.foreseen', { time: formatTime(time) }),
      ],
    ];
  }

  return drawSubject({
    id: tx_id,
    title,
    time,
    chain,
    round,
    extras,
    async prepare(ahead) {
      const verifier = startOpener(frame, { chain, round, ahead });
      return {
        ready: verifier,
        async reveal(signature) {
          await (await verifier)(signature);
          const seed = drawSeed(encoded, signature);
          const [finding, found] = await checkWinners(winnersInProof(draw), commitment, seed, entries);
          const sound =
            finding.result === 'passed' &&
            [...(found.winners ?? []), ...(found.replacements ?? [])].every(({ entry }) => entry);
          if (sound) result = found;
          lookup?.again();
          const shown = inPages(result, sound);
          const list = winnersView(frame, shown);
          return () => html`${list()}${extras()}${checksPanel(frame, checks(shown))}`;
        },
      };
    },
  });
}
