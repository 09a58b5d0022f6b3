// A stand-in for Turnstile's script and siteverify, written from developers.cloudflare.com/turnstile.
import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { listen } from '../../cli/support/listen.ts';

const SITE_KEY = 'site-key';
const SECRET_KEY = 'turnstile-secret';

/** As the real one does, it shows a frame from its own origin, so the page's policy must allow both. */
const SCRIPT = `(() => {
  const { origin } = new URL(document.currentScript.src);
  const frame = document.createElement('iframe');
  window.turnstile = {
    render(container, parameters) {
      Object.assign(frame, { title: 'Challenge', width: 300, height: 65, src: origin + '/widget/' + parameters.sitekey });
      onmessage = ({ data }) => (data ? parameters.callback(data) : parameters['error-callback']('300010'));
      container.append(frame);
      return 'widget-1';
    },
    remove: () => frame.remove(),
  };
})();`;

/** Give `options` as `turnstile`, and use with `await using`. */
export async function turnstileStandIn() {
  const used = new Map<string, boolean>();
  /** Every path that was asked for, and every form that was sent to siteverify. */
  const [paths, checks]: [string[], Record<string, string>[]] = [[], []];

  function token() {
    const made = randomUUID();
    used.set(made, false);
    return made;
  }

  function fault({ secret, response }: Record<string, string>) {
    if (secret !== SECRET_KEY) return 'invalid-input-secret';
    if (!used.has(response)) return 'invalid-input-response';
    if (used.get(response)) return 'timeout-or-duplicate';
    used.set(response, true);
    return undefined;
  }

  const app = new Hono();
  app.use((c, next) => {
    paths.push(c.req.path);
    return next();
  });
  app.get('/turnstile/v0/api.js', (c) => c.body(SCRIPT, 200, { 'content-type': 'text/javascript' }));
  app.get(`/widget/${SITE_KEY}`, (c) =>
    c.html(`<body style="background: white"><button onclick="parent.postMessage('${token()}', '*')">Pass</button>
      <button onclick="parent.postMessage('', '*')">Fail</button>`),
  );
  app.post('/turnstile/v0/siteverify', async (c) => {
    const form = Object.fromEntries(new URLSearchParams(await c.req.text()));
    checks.push(form);
    const code = fault(form);
    const status = code === 'invalid-input-secret' ? 400 : 200;
    return c.json({ success: !code, 'error-codes': code ? [code] : [] }, status);
  });
  const { url, close } = await listen('127.0.0.1', 0, () => app);
  const options = { api: url, siteKey: SITE_KEY, secretKey: SECRET_KEY };
  return { options, token, paths, checks, [Symbol.asyncDispose]: close };
}
