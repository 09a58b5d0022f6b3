// The parts of an OpenAPI document that this page shows.
import { request } from '../../src/client/request.ts';
import type { Field, Schema } from '../shared/schema.ts';

export type Content = Record<string, { schema?: Schema }>;

interface Described {
  operationId: string;
  tags?: string[];
  summary?: string;
  description?: string;
  security?: Record<string, unknown>[];
  parameters?: (Field & { in: string })[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export type Operation = Described & { method: string; path: string };

export interface Api {
  description: string;
  /** By tag, in the document's order. */
  groups: Map<string, Operation[]>;
}

interface Document {
  info: { description: string };
  tags: { name: string }[];
  paths: Record<string, Record<string, Described>>;
  components: { schemas: Record<string, Schema> };
}

/** Puts each named schema where it is referred to. None of ours refers to itself. */
function dereferenced(text: string, schemas: Record<string, Schema>): Document {
  function inline(_key: string, value: Schema | null): Schema | null {
    if (!value?.$ref) return value;
    const { $ref, ...own } = value;
    return { ...JSON.parse(JSON.stringify(schemas[$ref.replace(/.*\//, '')]), inline), ...own };
  }
  return JSON.parse(text, inline);
}

export async function loadApi(url: string): Promise<Api> {
  const text = await (await request(url)).text();
  const { info, tags, paths } = dereferenced(text, JSON.parse(text).components.schemas);
  const groups = new Map<string, Operation[]>(tags.map(({ name }) => [name, []]));
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, described] of Object.entries(methods)) {
      const tag = described.tags?.[0] ?? 'Other';
      groups.set(tag, [...(groups.get(tag) ?? []), { ...described, method: method.toUpperCase(), path }]);
    }
  }
  return { description: info.description, groups };
}
