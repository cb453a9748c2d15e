// The second start of a typical setup. GNU Emacs installs and byte-compiles the packages; both editors then use them.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { lispFolders, unpack } from '../scripts/survey/debian';
import { Editor } from '../test/e2e/editor';
import { cleanEnvironment, type Contender, GNU, type Group, TSEMACS } from './measure';

const PACKAGES = [
  'goto-chg',
  'undo-tree',
  'queue',
  'evil',
  'compat',
  'vertico',
  'company',
  'which-key',
  'yasnippet',
  'zenburn-theme',
];

const EARLY_INIT = '(setq native-comp-deferred-compilation nil)';
const INIT = `
(load-theme 'zenburn t)
(evil-mode 1)
(vertico-mode 1)
(global-company-mode 1)
(which-key-mode 1)
(yas-global-mode 1)
(add-hook 'window-setup-hook (lambda () (insert (format "ready in %s state" evil-state))))`;

const COMPILE = `
(progn
  (package-initialize)
  (dolist (entry package-alist)
    (package-generate-autoloads (car entry) (package-desc-dir (cadr entry))))
  (package-initialize)
  (byte-recompile-directory package-user-dir 0))`;

function install(home: string): void {
  const [sources, configuration] = [join(home, 'debian'), join(home, '.emacs.d')];
  mkdirSync(configuration, { recursive: true });
  unpack(PACKAGES, sources);
  for (const folder of PACKAGES.flatMap((name) => lispFolders(name, sources))) {
    cpSync(folder, join(configuration, 'elpa', basename(folder)), { recursive: true });
  }
  writeFileSync(join(configuration, 'early-init.el'), EARLY_INIT);
  writeFileSync(join(configuration, 'init.el'), INIT);
  const options = { env: cleanEnvironment(home), stdio: 'ignore' } as const;
  execFileSync(GNU.command[0], ['-Q', '--batch', '--eval', EARLY_INIT, '--eval', COMPILE], options);
}

async function timeStart({ command }: Contender, home: string): Promise<number> {
  const editor = new Editor({
    env: { HOME: home, TERM: 'tmux-256color' },
    command: [...command, '-nw', '--no-site-file', 'a.txt'],
  });
  const start = performance.now();
  await editor.shows('ready in normal state');
  const milliseconds = performance.now() - start;
  editor.close();
  return milliseconds;
}

export const packages: Group = {
  name: 'packages',
  benchmarks: (scratch) => [
    {
      name: 'second start with six packages',
      rounds: 9,
      async sample(editor) {
        const home = join(scratch, 'packages');
        if (!existsSync(home)) {
          install(home);
          await timeStart(TSEMACS, home);
        }
        return { amount: await timeStart(editor, home) };
      },
    },
  ],
};
