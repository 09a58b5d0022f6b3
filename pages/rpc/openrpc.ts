// The parts of an OpenRPC document that this page shows.

import type { Field } from '../shared/schema.ts';

export interface MethodDescription {
  name: string;
  summary: string;
  description: string;
  params: Field[];
  result: Field;
  examples: { params: { name: string; value: unknown }[] }[];
}

export function exampleRequest({ name, examples }: MethodDescription): string {
  const params = Object.fromEntries((examples[0]?.params ?? []).map((param) => [param.name, param.value]));
  return JSON.stringify({ jsonrpc: '2.0', method: name, params, id: 1 }, null, 2);
}
