import type { Order, Sequence } from './generators.ts';

const DIGIT = Math.log2(10);

function sequenceBits({ n, min, max }: Sequence): number {
  return n * Math.log2(max - min + 1);
}

/** How much information the values of an order hold, as if they were picked with replacement. */
export function bitsOf(order: Order): number {
  switch (order.kind) {
    case 'integers':
      return sequenceBits(order);
    case 'sequences':
      return order.sequences.reduce((sum, sequence) => sum + sequenceBits(sequence), 0);
    case 'fractions':
      return order.n * order.decimalPlaces * DIGIT;
    case 'gaussians':
      return order.n * order.significantDigits * DIGIT;
    case 'strings':
      return order.n * order.length * Math.log2(order.alphabet.length);
    case 'uuids':
      return order.n * 122;
    case 'blobs':
      return order.n * order.size;
  }
}

export function countOf(order: Order): number {
  return order.kind === 'sequences' ? order.sequences.reduce((sum, { n }) => sum + n, 0) : order.n;
}
