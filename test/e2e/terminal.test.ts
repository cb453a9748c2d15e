import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { control, type Editor, meta, TSEMACS } from './editor';
import { editing, launch } from './fixtures';

const SAVE = control('x') + control('s');
const EXIT = control('x') + control('c');
const bind = (key: string, body: string): string => `(keymap-global-set "${key}" (lambda () (interactive) ${body}))`;
const whenBusy = (body: string): string => bind('z', `(message "busy") (redisplay t) ${body}`);

function expectRestored({ terminal }: Editor): void {
  expect(terminal.buffer.active.type).toBe('normal');
  expect(terminal.modes).toMatchObject({
    applicationCursorKeysMode: false,
    bracketedPasteMode: false,
    mouseTrackingMode: 'none',
    sendFocusMode: false,
  });
}

describe('editing', { timeout: 60_000 }, () => {
  test.each(['xterm-256color', 'tmux-256color', 'screen', 'linux', 'vt100', 'never-heard-of-it'])(
    'a new file is typed and saved under TERM=%s',
    async (TERM) => {
      const editor = await editing('nil', { env: { TERM } });
      editor.send('helo', '\x1b[D', 'l', '\x1bOC', ' wörld');
      await editor.shows('hello wörld');
      editor.send(SAVE, EXIT);
      expect(await editor.exited()).toBe(0);
      expect(editor.read('notes.txt')).toBe('hello wörld\n');
      expectRestored(editor);
    },
  );

  test('a typed character costs tens of bytes, and a resize redraws', async () => {
    const editor = await editing();
    editor.send('a');
    await editor.shows(/^a$/m);
    const before = editor.output.length;
    editor.send('b');
    await editor.shows(/^ab$/m);
    expect(editor.output.length - before).toBeLessThan(80);
    editor.resize(40, 20);
    await editor.until(() => editor.rows[18].includes('notes.txt'));
  });

  test('a paste is inserted as text, and unknown sequences as nothing', async () => {
    const editor = await editing();
    editor.send('\x1b[200~one\r\x18\x03\x1b[201~', '\x1b[99;9~\x1b[?1;2c', 'end');
    await editor.shows('one\n^X^Cend');
  });

  test('killed text reaches the clipboard', async () => {
    const editor = await editing();
    editor.send('żółw', control('a'), control('k'));
    await editor.until(() => editor.output.includes(`\x1b]52;c;${Buffer.from('żółw').toString('base64')}\x07`));
  });

  test('the answer about the background colour sets the background mode', async () => {
    const editor = await editing(bind('z', `(insert (format "<%s>" (frame-parameter nil 'background-mode)))`));
    for (const [color, mode] of [
      ['0000/0000/1111', 'dark'],
      ['ff/ff/ee', 'light'],
    ]) {
      editor.send(`\x1b]11;rgb:${color}\x07`);
      await editor.until(() => editor.screen.includes(`<${mode}>`) || void editor.send(control('a'), 'z'), mode);
    }
  });
});

describe('C-g', { timeout: 60_000 }, () => {
  test.each([
    ['a loop', '(while t)', control('g')],
    ['a loop, in the kitty encoding', '(while t)', '\x1b[103;5u'],
    ['a loop, as modifyOtherKeys sends it', '(while t)', '\x1b[27;5;103~'],
    ['a sleep', '(sleep-for 1000)', control('g')],
    ['a program', '(call-process "sleep" nil t nil "1000")', control('g')],
    ['a flood', '(call-process "yes" nil (get-buffer-create "flood"))', control('g')],
    ['a wait for output', '(accept-process-output (start-process "s" nil "sleep" "1000"))', control('g')],
    ['a loop that inhibits it, the third time', '(let ((inhibit-quit t)) (while t))', control('g').repeat(3)],
  ])('stops %s', async (_name, body, keys) => {
    const editor = await editing(whenBusy(body));
    editor.send('z');
    await editor.shows('busy');
    editor.send(keys);
    await editor.shows('Quit');
    editor.send('alive');
    await editor.shows(/^alive$/m);
  });

  test('is not needed to type while a process floods', async () => {
    const editor = await editing(`(make-process :name "flood" :command '("yes") :filter #'ignore :noquery t)`);
    editor.send('alive');
    await editor.shows(/^alive$/m);
  });

  test('is not needed to end while-no-input', async () => {
    const editor = await editing(whenBusy('(insert (format "%s" (while-no-input (while t))))'));
    editor.send('z');
    await editor.shows('busy');
    editor.send('!');
    await editor.shows(/^t!$/m);
  });
});

describe('leaving', { timeout: 60_000 }, () => {
  test.each([
    ['SIGTERM', 15],
    ['SIGHUP', 1],
  ])('%s auto-saves and restores the terminal, even in a loop', async (signal, status) => {
    const editor = await editing(whenBusy('(while t)'));
    editor.send('precious', 'z');
    await editor.shows('busy');
    editor.pty.kill(signal);
    expect(await editor.exited()).toBe(status);
    expect(editor.read('#notes.txt#')).toBe('precious');
    expectRestored(editor);
  });

  test('running out of memory leaves an auto-save', async () => {
    // A heap this small fills between two of the checks that would make it a Lisp error.
    const hog = '(let (all) (while t (push (make-vector 100000 0) all)))';
    const editor = await editing(whenBusy(hog), { env: { NODE_OPTIONS: '--max-old-space-size=100' } });
    editor.send('precious', 'z');
    await editor.until(() => editor.exit || editor.screen.includes('Memory exhausted'));
    if (!editor.exit) editor.pty.kill('SIGTERM');
    await editor.exited();
    expect(editor.read('#notes.txt#')).toBe('precious');
    expectRestored(editor);
  });

  test('a terminal that closes leaves an auto-save', async () => {
    const editor = await editing();
    editor.send('precious');
    await editor.shows('precious');
    (editor.pty as unknown as { destroy(): void }).destroy();
    const saved = editor.path('#notes.txt#');
    await editor.until(() => existsSync(saved) && readFileSync(saved, 'utf8') === 'precious');
    expect(await editor.exited()).toBe(1);
  });

  test('C-z returns to a working shell, and fg to the same screen', async () => {
    const editor = launch({ command: ['bash', '--norc', '--noediting', '-i'], env: { PS1: 'shell> ' } });
    editor.send(`'${process.execPath}' '${TSEMACS}' -Q notes.txt\r`);
    await editor.shows(/notes\.txt .*All/);
    editor.send('kept', control('z'));
    await editor.shows('Stopped');
    expectRestored(editor);
    editor.send('fg\r');
    await editor.shows(/^kept$/m);
    editor.send(' on');
    await editor.shows(/^kept on$/m);
    editor.send(meta(':'), '(kill-emacs 3)\r');
    await editor.shows(/shell>\s*$/);
    editor.send('echo status $? $(stty -a | grep -o " icanon")\r');
    await editor.shows('status 3 icanon');
  });

  test('TERM=dumb is refused in one line', async () => {
    const editor = launch({ env: { TERM: 'dumb' }, width: 100 });
    expect(await editor.exited()).toBe(1);
    expect(editor.screen.trim()).toMatch(/^tsemacs: .*dumb.*$/);
  });
});
