import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'";
const PAGE = '<!doctype html><title>wirefit</title><script type="module" src="/page.js"></script>';

export const CHROMIUM_FLAGS = [
  '--headless',
  // Chromium's sandbox refuses to start as root, which CI is. The only page is our own.
  '--no-sandbox',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--no-first-run',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Serves `script` on loopback under a policy that forbids eval, and returns what it posts back from Chromium. */
export async function runInChromium(script: string, profileFolder: string): Promise<string> {
  const server = createServer((request, response) => {
    if (request.method === 'POST') {
      void text(request).then((body) => server.emit('report', body));
      return;
    }
    const [type, body] = request.url === '/page.js' ? ['text/javascript', script] : ['text/html', PAGE];
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const browser = spawn('chromium', [...CHROMIUM_FLAGS, `--user-data-dir=${profileFolder}`, url], {
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: 180_000,
  });
  const ended = Promise.all([text(browser.stderr), once(browser, 'close')]);
  try {
    const [report] = await Promise.race([
      once(server, 'report'),
      ended.then(([log]) => Promise.reject(new Error(`Chromium ended before the page reported:\n${log}`))),
    ]);
    return report;
  } finally {
    browser.kill();
    server.close();
    server.closeAllConnections();
    await ended;
  }
}
