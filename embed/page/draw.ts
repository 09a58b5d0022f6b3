// A draw in an exported page, which holds its whole list. So nothing here is anybody's word.
import { html, type TemplateResult } from 'lit/html.js';
import { chainKind, roundTime } from '../../src/beacon/chain.ts';
import { knownChain } from '../../src/beacon/known-chain.ts';
import { fromBase64, toHex } from '../../src/bytes.ts';
import type { Proof } from '../../src/client/proof-api.ts';
import { type Commitment, checkDate, readCommitted } from '../../src/draw/commitment.ts';
import { entrantKey } from '../../src/draw/entry.ts';
import { hasEntrantsFor, listMatches, type Winners, winnersOf } from '../../src/draw/recompute.ts';
import { drawSeed } from '../../src/draw/select.ts';
import { QubError } from '../../src/errors.ts';
import { page } from '../../src/locales/en/page.ts';
import { sizeView } from '../frame/draw/facts.ts';
import { entryView, Lookup } from '../frame/draw/lookup.ts';
import { drawSubject } from '../frame/draw/subject.ts';
import { type Shown, winnersView } from '../frame/draw/winners.ts';
import { formatTime, loadLaterText, translator } from '../frame/i18n.ts';
import { startOpener } from '../frame/opener/start.ts';
import type { Check, Frame, Subject, View } from '../frame/state.ts';
import { ageChecks, beaconCheck, checksPanel, isProven, linkCheck } from '../frame/views/checks.ts';

const t = translator(page);

const FIRST_SHOWN = 10;
const MORE_SHOWN = 50;

function inPages(all: Winners): Shown {
  let count = FIRST_SHOWN;
  return {
    stated: true,
    get winners() {
      return all.slice(0, count).map((winner) => ({ ...winner, checked: true }));
    },
    get remaining() {
      return all.length - count;
    },
    async fetchMore() {
      count += MORE_SHOWN;
    },
  };
}

function lookUp(
  { entry_type }: Commitment,
  entries: string[],
  winners: Winners | undefined,
  typed: string,
): View {
  // Spaces around an entry may be part of it, but far more often come from pasting.
  const entry = entries.includes(typed) ? typed : typed.trim();
  const wanted = entrantKey(entry, entry_type);
  const isWanted = (other = ''): boolean => entrantKey(other, entry_type) === wanted;
  const ranks = winners?.filter((winner) => isWanted(winner.entry)).map(({ rank }) => rank);
  const found = { chances: entries.filter(isWanted).length, won: ranks && ranks.length > 0, ranks };
  return () => html`${entryView(entry, found)}<p class="quiet">${t('page.lookup')}</p>`;
}

/** Throws unless the list is the one committed to, before a countdown is shown. */
export async function pageDraw(frame: Frame, { tx_id, bytes, draw }: Proof): Promise<Subject> {
  const { commitment, encoded } = readCommitted(toHex(fromBase64(bytes) ?? new Uint8Array()), tx_id);
  const { title, entry_count, entry_type, drand_round: round } = commitment;
  const chain = knownChain(commitment.drand_chain_id, frame.config.chains);
  checkDate(commitment, chain);
  const { salt_key = '', entries = [] } = draw ?? {};
  if (!listMatches(commitment, { salt_key, entries }) || !hasEntrantsFor(commitment, entries))
    throw new QubError('LIST_MISMATCH', 'The list is not the one committed to.');
  await loadLaterText();

  const time = roundTime(chain, round);
  let winners: Winners | undefined;
  const lookup = new Lookup(frame, entry_type, async (typed) => lookUp(commitment, entries, winners, typed));
  const extras = (): TemplateResult => html`${sizeView(commitment)}${lookup.view()}`;

  function checks(): Check[] {
    const age = ageChecks(frame);
    const timing = isProven(age) ? 'page.notOnly' : 'page.announced';
    return [
      linkCheck(frame),
      beaconCheck(chain, round),
      ['passed', t('page.list', { count: entry_count })],
      ['passed', t('page.winners')],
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
          winners = winnersOf(commitment, drawSeed(encoded, signature), entries);
          lookup.again();
          const list = winnersView(frame, inPages(winners));
          return () => html`${list()}${extras()}${checksPanel(frame, checks())}`;
        },
      };
    },
  });
}
