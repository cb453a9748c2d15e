// Text survives the editor's death.
import { existsSync, readFileSync, readlinkSync, statSync, chmodSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { control } from './editor';
import { editing, launch } from './fixtures';

vi.setConfig({ testTimeout: 60_000 });

const files = { 'notes.txt': 'saved\n' };

test.each(['SIGHUP', 'SIGTERM'])('%s auto-saves first, as privately as the file', async (signal) => {
  const editor = await editing('nil', { files });
  chmodSync(editor.path('notes.txt'), 0o600);
  editor.send('un');
  await editor.shows('unsaved');
  editor.pty.kill(signal);
  await editor.exited();
  expect([editor.read('#notes.txt#'), editor.read('notes.txt')]).toEqual(['unsaved\n', 'saved\n']);
  expect(statSync(editor.path('#notes.txt#')).mode & 0o777).toBe(0o600);
});

test('a session that was killed outright is recovered, past its stale lock', async () => {
  const killed = await editing('(setq auto-save-timeout 1)', { files });
  killed.send('un');
  await killed.until(() => existsSync(killed.path('#notes.txt#')) && killed.screen.includes('done'));
  killed.pty.kill('SIGKILL');
  await killed.exited();

  const next = launch({ args: ['-Q', '-f', 'recover-session'], env: { HOME: killed.home }, width: 100 });
  await next.shows('.saves-');
  next.send(control('c'), control('c'));
  await next.shows(/Recover .*notes\.txt/);
  next.send('y');
  await next.shows('unsaved');
  next.send(control('x'), control('s'));
  await next.until(() => killed.read('notes.txt') === 'unsaved\n' && !existsSync(killed.path('#notes.txt#')));
});

test('the copy left by an interrupted save is offered on the next visit', async () => {
  const torn = { 'notes.txt': 'new texld text\n', '.#notes.txt.recovery': 'new text, whole\n' };
  const editor = launch({ args: ['-Q', 'notes.txt'], files: torn, width: 100 });
  await editor.shows('cut short');
  editor.send('y');
  await editor.shows('new text, whole');
  editor.send(control('x'), control('s'));
  await editor.until(() => !existsSync(editor.path('.#notes.txt.recovery')));
  expect(editor.read('notes.txt')).toBe('new text, whole\n');
});

test('a second editor is told of the lock', async () => {
  const first = await editing('nil', { files });
  first.send('x');
  await first.shows('xsaved');
  const second = launch({ args: ['-Q', first.path('notes.txt')], width: 100 });
  await second.shows('saved');
  second.send('y');
  await second.shows(`(pid ${first.pty.pid})`);
  second.send('s');
  await second.shows('ysaved');
  expect(readlinkSync(first.path('.#notes.txt'))).toContain(`.${second.pty.pid}`);
});

test('a character that the coding system lacks asks for another', async () => {
  const editor = await editing('nil', { files: { 'notes.txt': Buffer.from('caf\xe9\n', 'latin1') }, width: 100 });
  editor.send('日', control('x'), control('s'));
  await editor.shows('Select coding system');
  expect(readFileSync(editor.path('notes.txt'), 'latin1')).toBe('caf\xe9\n');
  editor.send('\r');
  await editor.until(() => editor.read('notes.txt') === '日café\n');
});

test.runIf(existsSync('/usr/bin/setpriv')).each(['pty', 'pipe'])(
  'a program that writes to a %s ends with an editor that is killed outright',
  async (connection) => {
    const editor = await editing(`(make-process :name "flood" :connection-type '${connection} :filter #'ignore
      :command (list "sh" "-c" "cd; echo $$ >pid.new; mv pid.new pid; exec yes"))`);
    await editor.until(() => existsSync(editor.path('pid')));
    const status = `/proc/${editor.read('pid').trim()}/status`;
    const isRunning = () => {
      try {
        return !/^State:\s+Z/m.test(readFileSync(status, 'utf8'));
      } catch {
        return false;
      }
    };
    expect(isRunning()).toBe(true);
    editor.pty.kill('SIGKILL');
    await editor.until(() => !isRunning());
  },
);
