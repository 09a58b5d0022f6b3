import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, expect, test } from 'vitest';
import { bearer, testApp } from '../support/app.ts';
import { conformanceTo } from '../support/conformance.ts';

/** The operations of the public qub API, with which ours is compatible. */
const REFERENCE = `
GET /api/v1/qub/{tx_id}
GET /api/v1/qub/{tx_id}/meta
POST /api/v1/seal
POST /api/v1/upload
POST /api/v1/upload-auth
POST /api/v1/qub/{tx_id}/notify
POST /api/v1/qub/{tx_id}/react
POST /api/v1/qub/{tx_id}/view
POST /api/v1/qub/{tx_id}/watch
POST /api/v1/auth/magic-link
POST /api/v1/auth/verify
GET /api/v1/creator/qubs
GET /api/v1/identity
POST /api/v1/api-keys/checkout
GET /api/v1/api-keys/provisioned
POST /api/v1/api-keys/rotate
POST /api/v1/checkout
GET /api/v1/entitlements
POST /api/v1/payment
GET /api/v1/denylist-check/{tx_id}
POST /api/v1/report
GET /api/v1/admin/api-keys
POST /api/v1/admin/api-keys/{key_hash}/{action}
GET /api/v1/admin/kpis/activation-cohort
GET /api/v1/admin/kpis/kill-criterion
GET /api/v1/admin/kpis/shares-median
GET /api/v1/admin/metrics
POST /api/v1/denylist
GET /api/v1/webhooks
POST /api/v1/webhooks
DELETE /api/v1/webhooks/{id}
GET /api/v1/og/{tx_id}.png
GET /c/{tx_id}
GET /s/{code}
GET /api/v1/openapi.json
POST /api/v1/telemetry
GET /embed.js
GET /embed/{tx_id}
GET /embed/v1.js
GET /embed/v1/iframe-app.js
GET /oembed
GET /api/v1/identity/attestation/{fingerprint}
DELETE /api/v1/identity/attestation/email
POST /api/v1/identity/attestation/email/begin
POST /api/v1/identity/attestation/email/verify
GET /api/v1/qub/{tx_id}/bytes
POST /api/v1/pact/cosign/{staging_id}
POST /api/v1/pact/stage
DELETE /api/v1/pact/stage/{staging_id}
GET /api/v1/pact/stage/{staging_id}
GET /api/v1/lifecycle/unsubscribe
`
  .trim()
  .split('\n');

const adminSecret = 'a-secret-of-sixteen-letters';
const server = await testApp({ adminSecret });
afterAll(server.close);
const document = await server.json('/api/v1/openapi.json');
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([verb, described]) => ({ method: verb.toUpperCase(), path, ...described })),
);
const names = operations.map(({ method, path }) => `${method} ${path}`);

test('the document is valid OpenAPI 3.1, with unique ids and every security scheme defined', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  expect(operations.filter(({ summary, tags }) => !summary || !tags)).toEqual([]);
  const schemes = operations.flatMap(({ security = [] }) => security.flatMap(Object.keys));
  expect(new Set(schemes)).toEqual(new Set(Object.keys(document.components.securitySchemes)));
});

test('it holds all 51 operations of the qub API', () => {
  expect(new Set(REFERENCE).size).toBe(51);
  expect(REFERENCE.filter((name) => !names.includes(name))).toEqual([]);
});

test('it holds every route under /api/v1', () => {
  const shape = (name: string) => name.replace(/:\w+({.*?})?|{\w+}(\.png)?/g, '*');
  const routes = server.app.routes.filter(
    ({ method, path }) => method !== 'ALL' && path.startsWith('/api/v1'),
  );
  const served = new Set(routes.map(({ method, path }) => shape(`${method} ${path}`)));
  for (const name of names) served.delete(shape(name));
  expect([...served]).toEqual([]);
});

// `testApp` holds each response in every other test to the document. These are the ones that no test thought of.
test('every operation answers an empty request, and one about nothing, as the document says', async () => {
  const callers = [{}, bearer('qub_sk_unknown'), bearer(await server.createKey()), bearer(adminSecret)];
  const problems = new Set();
  for (const { method, path, requestBody } of operations) {
    for (const id of ['x', 'A'.repeat(43), 'a'.repeat(32), 'a'.repeat(64)]) {
      for (const caller of callers) {
        const init = {
          method,
          headers: { 'content-type': 'application/json', ...caller },
          body: requestBody && '{}',
        };
        await server.app.request(path.replace(/{\w+}/g, id), init).then(
          ({ status }) => status === 500 && problems.add(`${method} ${path} failed`),
          ({ message }) => problems.add(message),
        );
      }
    }
  }
  expect([...problems]).toEqual([]);
});

test('the check refuses a status, a type or a body that the document does not give', async () => {
  const conforms = conformanceTo(document);
  const check = (response: Response) => conforms('GET', '/api/v1/entitlements', response);
  const good = { tier: 'free', qubs_remaining: 1 };
  await check(Response.json(good));
  await expect(check(Response.json(good, { status: 418 }))).rejects.toThrow('418');
  await expect(check(new Response('free'))).rejects.toThrow('text/plain');
  await expect(check(Response.json({ ...good, qubs_remaining: '1' }))).rejects.toThrow('must be integer');
});
