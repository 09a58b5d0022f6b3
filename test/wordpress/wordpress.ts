import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { copyFile, cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const DEBIAN_WORDPRESS = '/usr/share/wordpress';
const PACKAGES = 'wordpress wordpress-theme-twentytwentythree php-cli php-mysql mariadb-server';
const LEFT_OUT = /\/(\.htaccess|languages|plugins\/akismet)$/;

const run = promisify(execFile);

/** Resolves with the match once the server has written `ready` to its log. */
function logged(server: ChildProcess, ready: RegExp) {
  return new Promise<RegExpExecArray>((resolve, reject) => {
    let log = '';
    server.stderr?.on('data', (chunk) => {
      log += chunk;
      const match = ready.exec(log);
      if (match) resolve(match);
    });
    server.on('error', reject).on('exit', () => reject(new Error(`${server.spawnfile} stopped:\n${log}`)));
  });
}

/** Debian's WordPress in a temporary folder, with a MariaDB and a PHP server of its own. It can reach only `qubUrl`. */
export async function startWordPress(qubUrl: string) {
  if (!existsSync(DEBIAN_WORDPRESS)) throw new Error(`This test needs Debian's packages: ${PACKAGES}.`);
  const folder = await mkdtemp(join(tmpdir(), 'qub-wordpress-'));
  const site = join(folder, 'site');
  const socket = join(folder, 'database.sock');
  const env = {
    ...process.env,
    PATH: `${process.env.PATH}:/usr/sbin`,
    WP_DATABASE_SOCKET: socket,
    QUB_URL: qubUrl,
  };
  const servers: ChildProcess[] = [];

  function start(command: string, args: string[], ready: RegExp) {
    const server = spawn(command, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    servers.push(server);
    return logged(server, ready);
  }

  async function close() {
    const running = servers.filter((server) => server.kill('SIGKILL'));
    await Promise.all(running.map((server) => once(server, 'exit')));
    await rm(folder, { recursive: true, force: true });
  }

  async function startDatabase() {
    const flags = ['--no-defaults', `--datadir=${join(folder, 'database')}`, `--user=${userInfo().username}`];
    await run('mariadb-install-db', [...flags, '--auth-root-authentication-method=normal'], { env });
    await start('mariadbd', [...flags, '--skip-networking', `--socket=${socket}`], /ready for connections/);
  }

  async function startPhp() {
    // A copy, as Debian's own wp-config.php reads its settings from /etc.
    await cp(DEBIAN_WORDPRESS, site, {
      recursive: true,
      dereference: true,
      filter: (file) => !LEFT_OUT.test(file),
    });
    await copyFile(new URL('wp-config.php', import.meta.url), join(site, 'wp-config.php'));
    const [url] = await start('php', ['-S', '127.0.0.1:0', '-t', site], /http:\/\/127\.0\.0\.1:\d+/);
    return url;
  }

  try {
    await startDatabase();
    const url = await startPhp();
    const script = new URL('admin.php', import.meta.url).pathname;
    const admin = async (...args: string[]) =>
      (await run('php', [script, ...args], { cwd: site, env })).stdout;
    // Under a name, the blog is another site than the qub server, and not a secure context.
    await admin('install', url.replace('127.0.0.1', 'blog.test'));
    return { publish: (content: string) => admin('publish', content), close };
  } catch (error) {
    await close();
    throw error;
  }
}
