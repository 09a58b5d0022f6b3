import { createRouter, type Router } from '../http/router.ts';
import type { Method } from '../rpc/method.ts';
import type { Site } from '../site.ts';

export function drawFeature(_site: Site): { routes: Router; methods: Method[] } {
  return { routes: createRouter(), methods: [] };
}
