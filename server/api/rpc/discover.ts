import { z } from 'zod';
import { KeyParams } from './caller.ts';
import { defineMethod, type Method } from './method.ts';

/** The version of the methods, which only ever grow. */
const API_VERSION = '1.0.0';

const ACCESS: Record<Method['access'], string> = {
  public: 'Needs no API key.',
  writer: 'Needs an API key, unless the server is open. Counts as a write.',
  key: 'Needs an API key.',
  organiser: 'Needs the owner’s API key or account, or the draw’s organiser key in place of an API key.',
};

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.JSONSchema {
  const { $schema: _dialect, ...described } = z.toJSONSchema(schema, { io, target: 'draft-7' });
  return described;
}

function describe({ name, summary, access, params, bulk, result, example }: Method): object {
  const shape: Record<string, z.ZodType> = {
    ...params.shape,
    ...(bulk && { [bulk.name]: bulk.schema }),
    ...KeyParams.shape,
  };
  const descriptors = Object.entries(shape).map(([parameter, type]) => {
    const { description, ...schema } = jsonSchema(type, 'input');
    return { name: parameter, description, required: !type.safeParse(undefined).success, schema };
  });
  return {
    name,
    summary,
    description: ACCESS[access],
    paramStructure: 'by-name',
    // OpenRPC wants the required parameters first.
    params: descriptors.toSorted((a, b) => Number(b.required) - Number(a.required)),
    result: { name: 'result', schema: jsonSchema(result, 'output') },
    examples: [{ name, params: Object.entries(example).map(([key, value]) => ({ name: key, value })) }],
  };
}

/** `rpc.discover`: an OpenRPC document made from the very schemas that check the calls. */
export function discoverMethod(origin: string, methods: readonly Method[]): Method {
  let document: object | undefined;
  return defineMethod({
    name: 'rpc.discover',
    summary: 'Describes every method, as an OpenRPC document.',
    access: 'public',
    params: z.object({}),
    result: z.unknown(),
    example: {},
    run() {
      document ??= {
        openrpc: '1.3.2',
        info: { title: 'qub-kit', version: API_VERSION },
        servers: [{ name: 'This server', url: `${origin}/rpc` }],
        methods: methods.map(describe),
      };
      return document;
    },
  });
}
