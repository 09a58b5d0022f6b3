// JSON Schema, as far as the two API pages show it.

export interface Schema {
  $ref?: string;
  format?: string;
  required?: string[];
  allOf?: Schema[];
  oneOf?: Schema[];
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

/** A schema in a few words, such as "integer, 1 to 100". */
export function typeOf(schema: Schema): string {
  const { type = 'any', items, anyOf = schema.oneOf, minimum = -Infinity, maximum = Infinity } = schema;
  const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(', ');
  if (schema.allOf?.[0]) return typeOf(schema.allOf[0]);
  if (anyOf) return anyOf.map(typeOf).join(' or ');
  if (Array.isArray(items)) return `[${items.map((item) => item.anyOf?.[0]?.type ?? item.type).join(', ')}]`;
  if (items) return `array of ${typeOf(items)}`;
  if (Array.isArray(type)) return type.join(' or ');
  if (schema.format) return `${type}, ${schema.format}`;
  if (maximum >= Number.MAX_SAFE_INTEGER) return type;
  return `${type}, ${minimum.toLocaleString('en')} to ${maximum.toLocaleString('en')}`;
}

/** The fields of an object, and by their paths those of the objects and lists inside it. */
export function fieldsOf(schema: Schema, prefix = ''): Field[] {
  const { properties = {}, required = [], items, allOf = [], anyOf = [], oneOf = [] } = schema;
  if (items && !Array.isArray(items)) return fieldsOf(items, `${prefix.replace(/\.$/, '')}[].`);
  const own = Object.entries(properties).flatMap(([name, schema]) => {
    const field = {
      name: prefix + name,
      description: schema.description,
      required: required.includes(name),
      schema,
    };
    return [field, ...fieldsOf(schema, `${field.name}.`)];
  });
  return [...[...allOf, ...anyOf, ...oneOf].flatMap((part) => fieldsOf(part, prefix)), ...own];
}
