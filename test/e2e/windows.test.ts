import { describe, expect, test } from 'vitest';
import { control, type Editor, meta } from './editor';
import { editing } from './fixtures';

const F10 = '\x1b[21~';
const [UP, DOWN, RIGHT, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[C', '\x1b[D'];
const report = (code: number, x: number, y: number, end = 'M'): string => `\x1b[<${code};${x + 1};${y + 1}${end}`;
const click = (x: number, y: number, button = 0): string => report(button, x, y) + report(button, x, y, 'm');
const drag = (x: number, y: number, toX: number, toY: number): string =>
  report(0, x, y) + report(32, toX, toY) + report(0, toX, toY, 'm');

/** Clicks on the first cell of TEXT, once the screen shows it. */
async function clickOn(editor: Editor, text: string): Promise<void> {
  await editor.shows(text);
  const y = editor.rows.findIndex((row) => row.includes(text));
  editor.send(click(editor.rows[y].indexOf(text), y));
}

const start = (lisp = ''): Promise<Editor> =>
  editing(`(setq double-click-time nil) ${lisp}`, { files: { 'notes.txt': 'alpha beta\ngamma\n' } });
const bind = (key: string, body: string): string => `(keymap-global-set "${key}" (lambda () (interactive) ${body}))`;

const MENU = `(defvar lamp nil)
  (easy-menu-define nil global-map nil
    '("Mine" ["Star" (insert "*") :help "Adds a star"] ["Never" (insert "!") nil] "--"
      ["Lamp" (setq lamp (not lamp)) :style toggle :selected lamp]
      ("More" ["Plus" (insert "+")])))`;

describe('menus', { timeout: 60_000 }, () => {
  test('the keyboard opens, walks and leaves the menu bar', async () => {
    const editor = await start(MENU);
    expect(editor.rows[0]).toBe('Mine File Edit Options Buffers Tools Help');
    editor.send(F10);
    await editor.shows('Adds a star');
    expect(editor.rows.slice(1, 6).map((row) => row.trim())).toEqual(['Star', 'Never', '--', '[ ] Lamp', 'More >']);
    editor.send(DOWN, '\r', DOWN, DOWN, '\r', F10);
    await editor.shows('[X] Lamp');
    editor.send(UP, '\r');
    await editor.shows('Plus');
    editor.send(LEFT, RIGHT);
    await editor.shows(/Visit New File\.\.\. +C-x C-f/);
    editor.send(control('g'), F10, UP, '\r\r');
    await editor.shows(/^\+alpha beta$/m);
  });

  test('the mouse moves between menus and chooses', async () => {
    const editor = await start(MENU);
    await clickOn(editor, 'Buffers');
    await editor.shows('Next Buffer');
    await clickOn(editor, 'Mine');
    await clickOn(editor, 'Star');
    await editor.shows(/^\*alpha beta$/m);
  });

  test('every standard menu opens', async () => {
    const editor = await start();
    editor.send(F10);
    for (const item of ['Save As', 'Select All', 'Highlight Active', 'Next Buffer', 'Shell Command', 'Describe >']) {
      await editor.shows(item);
      editor.send(RIGHT);
    }
  });

  test('pop-up menus and dialogs return the choice', async () => {
    const menu = `(x-popup-menu (list '(20 2) (selected-window)) '("T" ("Pane" ("One" . 1) ("Two" . 2))))`;
    const editor = await start(bind('z', `(message "got %S %S" ${menu} (x-popup-dialog t '("Sure?" ("Yes" . y))))`));
    editor.send('z');
    await clickOn(editor, 'Two');
    await clickOn(editor, 'Yes');
    await editor.shows('got 2 y');
  });

  test('the context menu acts on the buffer clicked in', async () => {
    const editor = await start('(context-menu-mode 1) (kill-new "NEW")');
    editor.send(click(20, 2, 2));
    await clickOn(editor, 'Paste');
    await editor.shows('NEWalpha');
  });

  test('the minibuffer can stand in for the menus', async () => {
    const editor = await start(MENU);
    editor.send(meta('`'));
    await editor.shows('m==>Mine');
    editor.send('ms');
    await editor.shows(/^\*alpha beta$/m);
  });
});

describe('the mouse', { timeout: 60_000 }, () => {
  test('dragging moves mode lines and borders', async () => {
    const editor = await start(bind('z', '(split-window-below 5) (split-window-right 20)'));
    editor.send('z');
    await editor.shows(/^alpha beta {9}\|alpha/m);
    editor.send(drag(19, 2, 29, 2), drag(50, 5, 50, 6));
    await editor.shows(/^alpha beta {19}\|alpha/m);
    await editor.until(() => editor.rows[7] === 'alpha beta');
  });

  test('a short click follows a link', async () => {
    const map = `(define-keymap "<mouse-2>" (lambda () (interactive) (message "followed")))`;
    const editor = await start(bind('z', `(insert (propertize "LINK" 'follow-link t 'keymap ${map}))`));
    editor.send('z');
    await clickOn(editor, 'LINK');
    await editor.shows('followed');
  });

  test('a click in the echo area shows the messages', async () => {
    const editor = await start();
    editor.send(click(5, 11));
    await editor.shows('*Messages*');
  });

  test('the right button extends the region, and then kills it', async () => {
    const editor = await start();
    editor.send(click(2, 1), click(8, 1, 2), click(8, 1, 2));
    await editor.shows(/^alta$/m);
  });
});

describe('frames and bars', { timeout: 60_000 }, () => {
  test('a child frame floats in a border, fitted to its text', async () => {
    const editor = await start(
      bind(
        'z',
        `(with-current-buffer (get-buffer-create "pop")
           (insert "one\\ntwo") (setq mode-line-format nil)
           (setq pop (make-frame (list (cons 'parent-frame (selected-frame)) '(minibuffer) '(left . 3) '(top . 2)))))
         (fit-frame-to-buffer pop)`,
      ) + bind('h', '(make-frame-invisible pop)'),
    );
    editor.send('z');
    await editor.shows(/^al\S{6}ta\nga.one .\n {2}.two .\n {2}\S{6}$/m);
    editor.send('h');
    await editor.shows('alpha beta\ngamma\n\n');
  });

  test('tabs keep their own windows, and answer to clicks', async () => {
    const editor = await start();
    editor.send(control('x'), 't2', control('x'), 'bother\r', control('x'), '3');
    await editor.shows('|notes.txt x|other x| +');
    await clickOn(editor, 'notes.txt x');
    await editor.shows(/^alpha beta$/m);
    await clickOn(editor, 'x|other');
    await editor.shows(/^\|other x\| \+\n +\|$/m);
  });

  test('the tab line lists a window’s buffers in a steady order', async () => {
    const editor = await start('(global-tab-line-mode 1)');
    editor.send(control('x'), 'bother\r');
    await clickOn(editor, 'notes.txt x|other x');
    await editor.shows('notes.txt x|other x| +\nalpha beta');
  });

  test('toolbar buttons can be pressed from the keyboard', async () => {
    const editor = await start('(tool-bar-mode 1) (kill-new "NEW")');
    await editor.shows('[Open] [Save] [Undo] [Cut] [Copy] [Paste] [Search]');
    editor.send(meta('x'), 'toolbar-press\rPaste\r');
    await editor.shows('NEWalpha');
  });

  test('winner goes back and forth', async () => {
    const editor = await start('(winner-mode 1)');
    editor.send('x', control('x'), '3', control('x'), '1', control('c'), LEFT);
    await editor.shows('|xalpha');
    editor.send(control('c'), RIGHT);
    await editor.shows(/^xalpha beta$/m);
  });

  test('windows survive a terminal of one cell', async () => {
    const editor = await start(`(tool-bar-mode 1) ${bind('z', '(split-window-right) (split-window-below)')}`);
    editor.send('z');
    await editor.shows('|alpha');
    editor.resize(1, 1);
    editor.send('x');
    editor.resize(60, 12);
    await editor.shows(/^xalpha beta {18}\|xalpha/m);
  });
});
