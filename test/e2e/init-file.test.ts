import { expect, test } from 'vitest';
import { control } from './editor';
import { launch } from './fixtures';

const announce = (name) => `(add-hook 'window-setup-hook (lambda () (message "${name} in %s" user-emacs-directory)))`;
const PLACES = [
  ['.config/tsemacs/init.el', '~/.config/tsemacs/'],
  ['.tsemacs.d/init.el', '~/.tsemacs.d/'],
  ['.emacs.el', '~/.emacs.d/'],
  ['.emacs', '~/.emacs.d/'],
  ['.emacs.d/init.el', '~/.emacs.d/'],
  ['.config/emacs/init.el', '~/.config/emacs/'],
];

test.each(PLACES.map(([file, folder], rank) => ({ file, folder, rank })))(
  '$file wins over the places after it',
  async ({ file, folder, rank }) => {
    const files = Object.fromEntries(PLACES.slice(rank).map(([name]) => [name, announce(name)]));
    await launch({ files, width: 80 }).shows(`${file} in ${folder}`);
  },
);

test('an init file defines commands, binds keys and starts timers, after the early one', async () => {
  const editor = launch({
    args: ['--init-directory', 'mine', 'a.txt'],
    files: {
      'mine/early-init.el': '(defvar word "early")',
      'mine/init.el': `(keymap-global-set "C-c i" (lambda () (interactive) (insert word)))
                       (run-with-timer 0 nil (lambda () (message "Timer ran")))`,
    },
  });
  await editor.shows('Timer ran');
  editor.send(control('c'), 'i');
  await editor.shows(/^early/m);
});

const BROKEN = { '.config/tsemacs/init.el': '(defun break (x) (car x))\n\n(break 7)\n' };

test('an error in the init file is shown with its line, and the editor starts', async () => {
  const editor = launch({ args: ['a.txt'], files: BROKEN, width: 100, height: 24 });
  await editor.shows('init.el, line 3');
  expect(editor.screen).toContain('Wrong type argument: listp, 7');
  editor.send('still typing');
  await editor.shows('still typing');
});

test('--debug-init shows a backtrace, which can be left', async () => {
  const editor = launch({ args: ['--debug-init', 'a.txt'], files: BROKEN, width: 100, height: 24 });
  await editor.shows(/Debugger entered.*listp 7[^]*break\(7\)/);
  editor.send('c');
  await editor.shows('a.txt');
});
