import { z } from '@hono/zod-openapi';
import type { Core } from '../core.ts';
import { cachedJson } from '../http/cached.ts';
import { json, NOT_MODIFIED, type Router } from '../http/router.ts';
import { VERSION } from '../package-files.ts';

/** Adds the route that describes all of `routes`, from the schemas that validate them. */
export function serveOpenApi({ origin, limits }: Core, routes: Router): void {
  let document: unknown;
  for (const name of ['apiKey', 'adminSecret']) {
    routes.openAPIRegistry.registerComponent('securitySchemes', name, { type: 'http', scheme: 'bearer' });
  }
  routes.openapi(
    {
      method: 'get',
      path: '/api/v1/openapi.json',
      tags: ['Server'],
      summary: 'This document',
      middleware: limits.reads,
      responses: { 200: json('OpenAPI 3.1.', z.looseObject({})), ...NOT_MODIFIED },
    },
    (c) => {
      document ??= routes.getOpenAPI31Document({
        openapi: '3.1.0',
        info: { title: 'qub-kit', version: VERSION },
        servers: [{ url: origin }],
      });
      return cachedJson(c, 'public, max-age=300', document);
    },
  );
}
