import { request } from '../../src/client/request.ts';
import { pageConfig } from '../shared/page.ts';

/** Posts JSON to a path under /api/v1. The browser adds the session cookie. */
export function post(path: string, body: object = {}): Promise<Response> {
  return request(`${pageConfig().base}/api/v1/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
}
