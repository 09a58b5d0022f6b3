import { html } from 'lit/html.js';
import { QubError } from '../../../src/errors.ts';
import { startOpener } from '../opener/start.ts';
import type { Frame, Preparation } from '../state.ts';
import { checksPanel } from '../views/checks.ts';
import { drawChecks } from './claims.ts';
import type { Draw } from './draw.ts';
import { factsView } from './facts.ts';
import type { Lookup } from './lookup.ts';
import { Result } from './result.ts';
import { winnersView } from './winners.ts';

const RETRY_MS = 5000;

function unlessBlocked(error: unknown): void {
  if (error instanceof QubError && error.details.status === 451) throw error;
}

/** The round may come from a relay while the server is behind, or down. */
async function keepAsking({ clock, redraw }: Frame, result: Result): Promise<void> {
  while (!result.stated) {
    await clock.sleep(RETRY_MS);
    await result.fetchMore().catch(unlessBlocked);
    redraw();
  }
}

export function prepareDraw(
  frame: Frame,
  draw: Draw,
  lookup: Lookup | undefined,
  ahead: boolean,
): Preparation {
  const verifier = startOpener(frame, { chain: draw.chain, round: draw.record.drand_round, ahead });
  return {
    ready: verifier,
    async reveal(signature) {
      await (await verifier)(signature);
      const result = new Result(frame, draw, signature);
      if (!result.stated) await result.fetchMore().catch(unlessBlocked);
      keepAsking(frame, result).catch(() => location.reload());
      draw.result = result;
      lookup?.again();
      const winners = winnersView(frame, result);
      return () =>
        html`${winners()}${factsView(frame, draw)}${lookup?.view()}${checksPanel(frame, drawChecks(frame, draw, result))}`;
    },
  };
}
