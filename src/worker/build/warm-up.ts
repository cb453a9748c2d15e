// The build's last step: a short editing session on a terminal that goes nowhere, after which the code that
// it ran, TypeScript and Lisp alike, is saved in V8's compiled form for every later start.
import { mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { installInputSource } from '../../commands';
import { noninteractive, setValue } from '../../lisp';
import {
  exitProcess,
  type LibraryStore,
  openPack,
  systemInputSource,
  useTerminal,
  writeStartupCode,
} from '../../system';
import { readProfile } from '../../terminal';

/** Typing, motion, a kill and a yank, undo, and a prompt. */
const KEYS = 'a\r\x0e\x05\x7f\x1b[A\x01\x0b\x19\x1f\x1bxforw\t\x07';

declare const saveCodeCache: () => void;

/** Prepares the session, and returns its libraries and its command line. It exits when the keys run out. */
export function prepareWarmUp(): { libraries: LibraryStore; args: string[] } {
  const home = mkdtempSync(join(tmpdir(), 'tsemacs-build-'));
  writeFileSync(
    join(home, 'init.el'),
    '(defun greet () (interactive) (message "Hello"))\n(setq-default tab-width 4)\n',
  );
  writeFileSync(join(home, 'notes.txt'), 'Some words\non two lines.\n');

  const units = new Map<number, string>();
  const keys = Array.from(KEYS, (key) => key.charCodeAt(0));
  let isKeyDue = false;
  setValue(noninteractive, null);
  useTerminal({
    profile: readProfile({ TERM: 'xterm-256color', LANG: 'C.UTF-8' }),
    size: { width: 80, height: 24 },
    descriptor: openSync(devNull, 'w'),
  });
  installInputSource({
    ...systemInputSource,
    hasInput: () => isKeyDue,
    next() {
      if (!isKeyDue) return undefined;
      isKeyDue = false;
      return { kind: 'char', char: keys.shift()! };
    },
    wait() {
      systemInputSource.wait(0);
      isKeyDue = keys.length > 0;
      if (isKeyDue) return;
      writeStartupCode(units);
      saveCodeCache();
      rmSync(home, { recursive: true });
      exitProcess(0);
    },
  });
  return {
    libraries: openPack((offset, text) => units.set(offset, text)),
    args: ['--init-directory', home, join(home, 'notes.txt')],
  };
}
