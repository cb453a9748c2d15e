import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { TSEMACS } from './editor';

/** Runs the shell command PIPELINE, in which `editor` evaluates LISP in batch mode. */
function run(lisp: string, pipeline = 'editor'): { stdout: string; stderr: string; status: number | null } {
  const script = `editor() { "$NODE" "$TSEMACS" -Q --batch --eval "(progn $LISP)"; }; ${pipeline}`;
  const env = { PATH: process.env.PATH, NODE: process.execPath, TSEMACS, LISP: lisp };
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script], { env, encoding: 'utf8' });
  return { stdout, stderr, status };
}

describe('batch mode', { timeout: 60_000 }, () => {
  test('output and messages keep their order', () => {
    expect(run('(princ "a\n") (message "b") (princ "c")', 'editor 2>&1').stdout).toMatch(/^a\n+b\nc$/);
  });

  test('a slow reader gets everything', () => {
    const { stdout } = run('(dotimes (_ 3000) (princ (make-string 100 ?x)))', 'editor | (sleep 1; wc -c)');
    expect(stdout.trim()).toBe('300000');
  });

  test('a closed pipe ends the editor quietly', () => {
    expect(run('(while t (princ "line\n"))', 'editor | head -1')).toEqual({ stdout: 'line\n', stderr: '', status: 0 });
  });

  test('lines come from standard input, the last without a newline', () => {
    const { stdout } = run('(prin1 (list (read-string "") (read-string "")))', "printf 'é\\nlast' | editor");
    expect(stdout).toBe('("é" "last")');
  });

  test('kill-emacs runs its hook and sets the status', () => {
    const result = run(`(add-hook 'kill-emacs-hook (lambda () (princ "bye"))) (kill-emacs 7)`);
    expect(result).toMatchObject({ stdout: 'bye', status: 7 });
  });

  test('without --batch, the lack of a terminal is one line', () => {
    const { stderr, status } = run('', '"$NODE" "$TSEMACS" </dev/null');
    expect(stderr).toMatch(/^tsemacs: standard input is not a terminal.*\n$/);
    expect(status).toBe(1);
  });

  test.each(['(while t)', '(read-string "")'])('SIGTERM ends %s', async (lisp) => {
    const editor = spawn(process.execPath, [TSEMACS, '-Q', '--batch', '--eval', `(progn (princ "up") ${lisp})`]);
    await once(editor.stdout, 'data');
    editor.kill('SIGTERM');
    const [status, signal] = await once(editor, 'exit');
    expect(status === 15 || signal === 'SIGTERM').toBe(true);
  });
});
