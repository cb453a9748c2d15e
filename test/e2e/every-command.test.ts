import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { TSEMACS } from './editor';

const DRIVER = join(import.meta.dirname, 'every-command.el');
const LIMIT_MS = 300_000;

test('every command works, or fails in words, wherever it is called', { timeout: LIMIT_MS }, () => {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'every-command-')));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const { stdout, stderr } = spawnSync(process.execPath, [TSEMACS, '-Q', '--batch', '-l', DRIVER], {
    cwd: home,
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: 'C.UTF-8' },
    input: '',
    encoding: 'utf8',
    timeout: LIMIT_MS,
  });
  expect(stdout.match(/FAULT .*/g) ?? []).toEqual([]);
  expect(Number(/Called (\d+) commands/.exec(stdout)?.[1]), stderr.slice(-2000)).toBeGreaterThan(1500);
});
