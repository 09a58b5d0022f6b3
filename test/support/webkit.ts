// WebKitGTK on a virtual display. Its driver speaks classic WebDriver, which neither Playwright nor Puppeteer does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { needProgram } from './programs.ts';
import { tempFolder } from './storage.ts';

/** Runs a program until the test ends, and then stops all that it has started too. */
function start(program: string, args: string[], env = process.env) {
  const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => {
    if (child.exitCode === null) process.kill(-child.pid);
  });
  return child;
}

async function listening(onConnection?) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, close: () => void server.close() };
}

/** Whatever it asks of any host but 127.0.0.1 ends at a proxy that refuses, and is listed in `refused`. */
export async function quietWebKit(context) {
  const driver = needProgram(context, 'webkit2gtk-driver', 'WebKitWebDriver');
  const [display] = await once(
    start(needProgram(context, 'xvfb', 'Xvfb'), ['-displayfd', '1']).stdout,
    'data',
  );

  const refused: string[] = [];
  const proxy = await listening((socket) =>
    socket.on('error', Boolean).once('data', (request) => {
      refused.push(String(request).split(' ')[1]);
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Type: text/plain\r\n\r\nRefused');
    }),
  );
  onTestFinished(proxy.close);

  const { port, close } = await listening();
  close();
  start(driver, [`--port=${port}`], {
    PATH: process.env.PATH,
    HOME: tempFolder(),
    DISPLAY: `:${String(display).trim()}`,
    // There is no graphics card, and no desktop to talk to.
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
  });
  await expect.poll(async () => (await fetch(`http://127.0.0.1:${port}/status`)).ok).toBe(true);

  async function post(path: string, body: object) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method: 'POST',
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  const address = `127.0.0.1:${proxy.port}`;
  const manual = { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1'] };
  const { sessionId } = await post('session', { capabilities: { alwaysMatch: { proxy: manual } } });
  const command = (name: string, body: object) => post(`session/${sessionId}/${name}`, body);
  const evaluate = (code: string) => command('execute/sync', { script: `return ${code}`, args: [] });
  return {
    refused,
    evaluate,
    goto: (url: string) => command('url', { url }),
    /** From now on, `evaluate` runs in the iframe that `code` gives. */
    enter: async (code: string) => command('frame', { id: await evaluate(code) }),
  };
}
