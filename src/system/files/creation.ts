// The permissions of new files, and making directories and temporary files.
import { chmodSync, constants, mkdirSync } from 'node:fs';
import { any, defun, encodeUtf8, fixnum, str, t, text } from '../../lisp';
import { attempt, fileError } from './errors';
import { handled } from './handlers';
import { fileName, systemPath } from './names';
import { closing, failureOf, syscalls, type SystemPath, writeAll } from './syscalls';

const ALL_PERMISSIONS = 0o777;
const READ_WRITE = 0o666;
export const OWNER_READ_WRITE = 0o600;
const { O_CREAT, O_EXCL, O_WRONLY } = constants;

// Only the main thread may change the process's umask, so one that Lisp sets is applied by hand.
let chosenModes: number | undefined;
let inheritedModes: number | undefined;

const defaultModes = (): number => chosenModes ?? (inheritedModes ??= ~process.umask() & ALL_PERMISSIONS);

/** Creates PATH, which must not exist, for writing. It gets those of PERMISSIONS that the default modes allow. */
export function createFile(path: SystemPath, permissions = READ_WRITE): number {
  const fd = syscalls.open(path, O_WRONLY | O_CREAT | O_EXCL, permissions & (chosenModes ?? ALL_PERMISSIONS));
  if (chosenModes !== undefined) failureOf(() => syscalls.fchmod(fd, permissions & defaultModes()));
  return fd;
}

const NAME_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

export function randomLetters(): string {
  return Array.from({ length: 6 }, () => NAME_LETTERS[Math.floor(Math.random() * NAME_LETTERS.length)]).join('');
}

defun('default-file-modes', [], 'The permission bits that new files may have.', defaultModes);

defun('set-default-file-modes', [fixnum], 'Let new files have only the permission bits MODE.', (mode) => {
  chosenModes = undefined;
  if ((mode & ALL_PERMISSIONS) !== defaultModes()) chosenModes = mode & ALL_PERMISSIONS;
});

defun('make-directory-internal', [fileName], 'Create DIRECTORY, whose parent must exist.', (directory) =>
  handled('make-directory-internal', [directory], () => {
    const path = systemPath(directory);
    attempt('Creating directory', directory, () => mkdirSync(path, defaultModes()));
    if (chosenModes !== undefined) failureOf(() => chmodSync(path, defaultModes()));
  }),
);

defun(
  'make-temp-name',
  [text],
  "PREFIX with random letters after it. Another program may take the name: prefer `make-temp-file'.",
  (prefix) => str(prefix + randomLetters()),
);

defun(
  'make-temp-file-internal',
  [text, any, text, any],
  'Create a private file named PREFIX, random letters and SUFFIX, and return its name.\n' +
    'It is a directory if DIR-FLAG is non-nil. If CONTENTS is a string, the file holds it.',
  (prefix, dirFlag, suffix, contents) => {
    const bytes = contents === null || contents === t ? undefined : encodeUtf8(text(contents));
    for (;;) {
      const name = prefix + randomLetters() + suffix;
      const path = systemPath(name);
      const failure = failureOf(() => {
        if (dirFlag !== null) return mkdirSync(path, 0o700);
        const fd = createFile(path, OWNER_READ_WRITE);
        closing(fd, () => bytes && writeAll(fd, bytes));
      });
      if (failure === undefined) return str(name);
      if (failure !== 'EEXIST') fileError(`Creating ${dirFlag ? 'directory' : 'file'} with prefix`, failure, prefix);
    }
  },
);
