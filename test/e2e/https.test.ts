// HTTPS against servers on this machine, with a certificate made for the test.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer as createProxy } from 'node:http';
import { createServer } from 'node:https';
import { type AddressInfo, connect, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { TSEMACS } from './editor';

const home = mkdtempSync(join(tmpdir(), 'tsemacs-https-'));
const [key, certificate] = [join(home, 'key.pem'), join(home, 'certificate.pem')];
const REQUEST =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
execFileSync('openssl', [...REQUEST.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });

const FILES: Record<string, string> = {
  '/archive-contents': '(1 (safe . [(1) nil "Safe" single nil]))',
  '/safe-1.el': ';;;###autoload\n(defun safe-word () "installed")\n',
};

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return (server.address() as AddressInfo).port;
}

const port = await listen(
  createServer({ key: readFileSync(key), cert: readFileSync(certificate) }, ({ url }, response) => {
    response.writeHead(url! in FILES ? 200 : 404).end(FILES[url!]);
  }),
);
const base = `https://127.0.0.1:${port}`;

function evaluate(lisp: string, variables: Record<string, string>): Promise<string> {
  const args = [TSEMACS, '--batch', '--eval', `(princ (condition-case failure (progn ${lisp}) (error failure)))`];
  const env = { PATH: process.env.PATH, HOME: home, ...variables };
  return new Promise((done) => execFile(process.execPath, args, { env }, (_, output) => done(output)));
}

const FETCH = `(url-insert-file-contents "${base}/archive-contents") (buffer-string)`;
const TRUSTING = { NODE_EXTRA_CA_CERTS: certificate };

afterAll(() => rmSync(home, { recursive: true }));

describe('HTTPS', { timeout: 60_000 }, () => {
  test('a package installs from a trusted server', async () => {
    const install = `(setq package-archives '(("test" . "${base}"))) (package-install 'safe) (safe-word)`;
    expect(await evaluate(install, TRUSTING)).toBe('installed');
  });

  test('an unknown certificate is refused', async () => {
    expect(await evaluate(FETCH, {})).toMatch(/file-error.*self.signed/);
  });

  test('a proxy carries the connection, and the certificate is still checked', async () => {
    const targets: string[] = [];
    const proxy = createProxy().on('connect', ({ url }, client) => {
      targets.push(url!);
      client.write('HTTP/1.1 200 Connected\r\n\r\n');
      const upstream = connect(port, '127.0.0.1');
      for (const end of [client, upstream]) end.on('error', () => end.destroy());
      client.pipe(upstream).pipe(client);
    });
    const proxied = { https_proxy: `http://127.0.0.1:${await listen(proxy)}` };
    expect(await evaluate(FETCH, { ...proxied, ...TRUSTING })).toBe(FILES['/archive-contents']);
    expect(await evaluate(FETCH, proxied)).toMatch(/file-error.*self.signed/);
    expect(targets).toEqual([`127.0.0.1:${port}`, `127.0.0.1:${port}`]);
  });
});
