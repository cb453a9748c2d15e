// Runs ERT files with the built editor, each in a process of its own: ert [FILE-OR-FOLDER…]
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TIME_LIMIT_MS = 120_000;
const RUN = '(progn (setq ert-quiet t) (ert-run-tests-batch-and-exit))';

function testFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('-tests.el')).map((name) => join(path, name));
}

const totals = { passed: 0, failed: 0 };

async function runFile(file: string): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'tsemacs-ert-'));
  const args = [
    resolve('bin/tsemacs.cjs'),
    '--batch',
    '-L',
    resolve(file, '..'),
    '-l',
    'ert',
    '-l',
    resolve(file),
    '--eval',
    RUN,
  ];
  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', TZ: 'UTC', SHELL: '/bin/sh' };
  const { isClean, output } = await new Promise<{ isClean: boolean; output: string }>((done) => {
    const options = { cwd: home, env, timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL', maxBuffer: 1 << 26 } as const;
    execFile(process.execPath, args, options, (error, _, stderr) =>
      done({ isClean: !error, output: stderr }),
    ).stdin!.end();
  });
  rmSync(home, { recursive: true, force: true });
  const summaries = [...output.matchAll(/Ran \d+ tests, (\d+) results as expected, (\d+) unexpected/g)];
  const [, passed = '0', failed = '0'] = summaries.at(-1) ?? [];
  totals.passed += Number(passed);
  totals.failed += isClean ? 0 : Math.max(Number(failed), 1);
  console.log(isClean ? `ok    ${file} (${passed})` : `FAIL  ${file}\n${output}`);
}

const paths = process.argv.slice(2);
const queue = (paths.length > 0 ? paths : ['test/lisp']).flatMap(testFiles).sort();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (queue.length > 0) await runFile(queue.shift()!);
  }),
);
console.log(`ert: ${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed === 0 && totals.passed > 0 ? 0 : 1;
