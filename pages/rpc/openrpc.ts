// The parts of an OpenRPC document that this page shows.

export interface Schema {
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  items?: Schema | Schema[];
  properties?: Record<string, Schema>;
  minimum?: number;
  maximum?: number;
  default?: unknown;
}

export interface Field {
  name: string;
  description?: string;
  required?: boolean;
  schema: Schema;
}

export interface MethodDescription {
  name: string;
  summary: string;
  description: string;
  params: Field[];
  result: Field;
  examples: { params: { name: string; value: unknown }[] }[];
}

/** A schema in a few words, such as "integer, 1 to 100". */
export function typeOf(schema: Schema): string {
  const { type = 'any', items, anyOf, minimum = -Infinity, maximum = Infinity } = schema;
  const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(', ');
  if (anyOf) return anyOf.map(typeOf).join(' or ');
  if (Array.isArray(items)) return `[${items.map((item) => item.anyOf?.[0]?.type ?? item.type).join(', ')}]`;
  if (items) return `array of ${typeOf(items)}`;
  if (Array.isArray(type)) return type.join(' or ');
  if (maximum >= Number.MAX_SAFE_INTEGER) return type;
  return `${type}, ${minimum.toLocaleString('en')} to ${maximum.toLocaleString('en')}`;
}

/** The fields of a result, with those of the objects inside it by their paths. */
export function fieldsOf({ properties = {} }: Schema, prefix = ''): Field[] {
  return Object.entries(properties).flatMap(([name, schema]) =>
    schema.properties
      ? fieldsOf(schema, `${prefix}${name}.`)
      : { name: prefix + name, description: schema.description, schema },
  );
}

export function exampleRequest({ name, examples }: MethodDescription): string {
  const params = Object.fromEntries((examples[0]?.params ?? []).map((param) => [param.name, param.value]));
  return JSON.stringify({ jsonrpc: '2.0', method: name, params, id: 1 }, null, 2);
}
