import { CONTENT_TYPES } from '../../src/qub/content.ts';
import type { OpenedQub } from '../../src/qub/reveal.ts';

/** An opened qub for `--json`, under the names that the HTTP API uses. */
export function qubJson({ content, ...qub }: OpenedQub): object {
  return {
    qub_id: qub.qubId,
    title: qub.title,
    content_type: CONTENT_TYPES[content.type],
    body: content.type === 'text' ? content.text : content.type === 'pact' ? content.pact : content.verdict,
    sender_label: qub.senderLabel,
    reply_to: qub.replyTo,
    created_at: qub.createdAt,
    unlock_at: qub.unlockAt,
    outcome_at: qub.outcomeAt,
    drand_round: qub.round,
    drand_chain_id: qub.chainHash,
    chain_kind: qub.chainKind,
    signatures: qub.signatures,
  };
}
