import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

type Responses = Record<string, { content?: Record<string, unknown> }>;
type Document = { paths: Record<string, Record<string, { responses: Responses }>> };

/** Returns a function that throws if a response is not one that the OpenAPI `document` describes. */
export function conformanceTo(document: Document) {
  // Each schema is compiled when it is first needed, and then kept.
  const ajv = new Ajv2020({ strict: false, validateSchema: false, meta: false, code: { optimize: false } });
  addFormats.default(ajv);
  ajv.addSchema(document, 'api');
  // As OpenAPI says, a fixed path goes before a template that also matches.
  const templates = Object.keys(document.paths)
    .sort((a, b) => a.split('{').length - b.split('{').length)
    .map((path) => ({
      path,
      pattern: new RegExp(`^${path.replaceAll('.', '\\.').replace(/{\w+}/g, '[^/]+')}$`),
    }));

  return async (verb: string, pathname: string, response: Response) => {
    const method = verb.toLowerCase();
    const path = templates.find(
      ({ path, pattern }) => document.paths[path]?.[method] && pattern.test(pathname),
    )?.path;
    if (!path) return;
    const { status } = response;
    const fail = (problem: string) => new Error(`${verb} ${path} answered ${status}, ${problem}.`);

    const described = document.paths[path]?.[method]?.responses[status];
    if (!described) throw fail('which the OpenAPI document does not list');
    const type = response.headers.get('Content-Type')?.split(';')[0] ?? '';
    if (!described.content && !response.body) return;
    if (!described.content?.[type]) throw fail(`as "${type}", which the OpenAPI document does not list`);
    if (type !== 'application/json') return;

    const pointer = ['paths', path, method, 'responses', String(status), 'content', type, 'schema'];
    const escaped = pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1')));
    if (ajv.validate(`api#/${escaped.join('/')}`, await response.clone().json())) return;
    throw fail(`and by the OpenAPI document ${ajv.errorsText(ajv.errors, { dataVar: 'body' })}`);
  };
}
