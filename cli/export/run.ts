import { extname } from 'node:path';
import { toBase64, toHex } from '../../src/bytes.ts';
import { createClient } from '../../src/client/client.ts';
import type { Proof } from '../../src/client/proof-api.ts';
import { isDraw } from '../../src/draw/commitment.ts';
import { QubError } from '../../src/errors.ts';
import { txIdOf } from '../../src/links.ts';
import { completeProof } from '../../src/proof/complete.ts';
import { decodeProof, type ReadProof, readProof } from '../../src/proof/document.ts';
import { decodeBundle } from '../../src/qub/bundle.ts';
import { PRIVATE } from '../../src/qub/sealed.ts';
import type { Verification } from '../../src/qub/verify.ts';
import { verifyProof } from '../../src/verify.ts';
import { withAdvice } from '../support/check-bytes.ts';
import { usageError } from '../support/exit.ts';
import { writeOutput } from '../support/files.ts';
import { printableJson, printableLine } from '../support/printable.ts';
import { readSource, type Source } from '../support/source.ts';
import type { SourceFlags } from '../support/source-options.ts';
import { waitForRound } from '../support/wait.ts';
import { describeTime } from '../support/when.ts';

export interface ExportFlags extends SourceFlags {
  output: string;
}

type Unfinished = { proof: Parameters<typeof completeProof>[0]; stored: Uint8Array };

/** A bundle or a sealed file has no stamp, and does not describe its chain. */
function fromFile(file: Uint8Array): Unfinished {
  const read = decodeProof(file);
  if (read) return read;
  if (isDraw(file))
    throw usageError('That is a draw’s commitment. Give its link, which also leads to its entries.');
  const { bundle, sealed } = decodeBundle(file) ?? {};
  if (sealed?.visibility === PRIVATE)
    throw usageError(
      'The bundle of a private qub lacks the bytes that its link names. Export from its link.',
    );
  const stored = bundle?.sealed_qub_cbor ?? file;
  const signature = bundle && toHex(bundle.drand_signature);
  return {
    stored,
    proof: { proof_version: 1, tx_id: txIdOf(stored), bytes: toBase64(stored), signature, stamps: [] },
  };
}

async function gather(source: Source): Promise<ReadProof> {
  const { server, id, apiKey } = source;
  const { proof, stored } =
    server && id
      ? readProof(await createClient({ server, apiKey }).proof(id))
      : fromFile(await source.read());
  return { proof: await completeProof(proof, stored, source), stored };
}

/** Nothing that fails a check is written: it would come to light only when the server is long gone. */
async function checked(source: Source): Promise<{ proof: Proof; found: Verification }> {
  const read = await gather(source).catch((error) => {
    if (!(error instanceof QubError)) throw error;
    throw new QubError(error.code, withAdvice({ detail: error.message, code: error.code }, source));
  });
  const found = await verifyProof(source.findChain, read, source);
  const failure = found.checks.find(({ result }) => result === 'failed');
  if (!failure) return { proof: read.proof, found };
  throw new QubError(failure.code ?? 'CHECK_FAILED', `Nothing was written. ${withAdvice(failure, source)}`);
}

export async function exportSource(argument: string, flags: ExportFlags): Promise<void> {
  const { output } = flags;
  if (output !== '-' && extname(output).toLowerCase() !== '.json')
    throw usageError('-o takes a file whose name ends in .json, or - for standard output.');
  if (output === '-' && flags.json)
    throw usageError('With -o - the proof is the output, so leave out --json.');
  const source = await readSource(argument, flags);
  let { proof, found } = await checked(source);
  const { sealed, draw } = found;
  const time = sealed?.unlockAt ?? draw?.drawAt ?? 0;
  if (flags.wait && !proof.signature) {
    const beacon = await source.findChain(proof.chain.hash, proof.chain);
    await waitForRound(source.clock, time, beacon, sealed?.round ?? draw?.commitment?.drand_round ?? 0);
    ({ proof, found } = await checked(source));
  }
  await writeOutput(output, `${JSON.stringify(proof)}\n`);

  const dated = found.checks.find(({ claim }) => claim === 'sealed_at' || claim === 'committed_at');
  if (dated) console.error(printableLine(withAdvice(dated, source)));
  if (!proof.signature)
    console.error(
      `Its round comes at ${describeTime(time)}. Export it again after that, and it will need no network.`,
    );
  if (found.sealed && source.key)
    console.error('The file does not hold the key. Keep the whole link with it.');
  if (flags.json)
    console.log(
      printableJson({ tx_id: proof.tx_id, status: found.status, stamps: proof.stamps.length, file: output }),
    );
}
