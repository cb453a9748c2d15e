// Copying, renaming, linking and deleting files, and changing their modes and times.
import {
  type BigIntStats,
  chmodSync,
  constants,
  futimesSync,
  lutimesSync,
  rmdirSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import {
  any,
  call,
  defcommand,
  defun,
  defvar,
  fixnum,
  flag,
  isSet,
  optional,
  poll,
  signal,
  str,
  sym,
  t,
  text,
  type Value,
} from '../../lisp';
import { createFile } from './creation';
import { attempt, fileError } from './errors';
import { handled, handledFor } from './handlers';
import { directoryFileName, expandFileName, fileName, nondirectoryPart, systemPath } from './names';
import { adoptNoLooser, piecesOf, replaceByRename } from './safe-save';
import {
  isSameFile,
  linkStatusOf,
  linkTarget,
  nanosecondsOf,
  PERMISSION_BITS,
  permissionsOf,
  statusOf,
} from './status';
import { closing, failureOf, syscalls, writeAll } from './syscalls';

const deleteByTrashing = defvar(
  'delete-by-moving-to-trash',
  null,
  "Non-nil means that commands which delete files call `move-file-to-trash' instead.",
);
const { O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;
const SET_ID_BITS = 0o6000;

/** NEWNAME made absolute; a directory name stands for FILE's own name within that directory. */
function destination(file: string, newname: string): string {
  return expandFileName(newname.endsWith('/') ? newname + nondirectoryPart(directoryFileName(file)) : newname);
}

/** Signals if FILE exists, unless OK is non-nil; a number as OK asks whether to do ACTION all the same. */
function checkMayReplace(file: string, ok: Value, action: string): void {
  if (ok !== null && typeof ok !== 'number') return;
  const status = linkStatusOf(file);
  if (!status) return;
  if (status.isDirectory()) signal('file-error', 'File is a directory', file);
  if (ok === null || call(sym('yes-or-no-p'), str(`File ${file} already exists; ${action} anyway? `)) === null) {
    signal('file-already-exists', 'File already exists', file);
  }
}

/** Node takes times as seconds in a double and cuts them to microseconds; the half keeps it from cutting one off. */
const asSeconds = (nanoseconds: bigint): string => String((Number(nanoseconds / 1000n) + 0.5) / 1e6);

function copyTimes(fd: number, original: BigIntStats): void {
  futimesSync(fd, asSeconds(original.atimeNs), asSeconds(original.mtimeNs));
}

/** Calls USE with FILE, which must be a regular file, open for reading. */
function withSource(file: string, use: (fd: number, status: BigIntStats) => void): void {
  const path = systemPath(file);
  const fd = attempt('Opening input file', file, () => syscalls.open(path, O_RDONLY | O_NONBLOCK));
  closing(fd, () => {
    const status = syscalls.fstat(fd);
    if (!status.isFile()) fileError('Non-regular file', status.isDirectory() ? 'EISDIR' : 'EINVAL', file);
    use(fd, status);
  });
}

function* interruptiblePieces(fd: number, status: BigIntStats): Generator<Buffer> {
  for (const piece of piecesOf(fd, 0, Number(status.size) || Infinity)) {
    yield piece;
    poll();
  }
}

function copyFile(file: string, target: string, keepTime: boolean, keepOwner: boolean, keepModes: boolean): void {
  withSource(file, (source, original) => {
    const existing = statusOf(target);
    if (existing && isSameFile(existing, original)) {
      signal('file-error', 'Input and output files are the same', 'Success', file, target);
    }
    const path = systemPath(target);
    const fd = attempt('Opening output file', target, () =>
      existing ? syscalls.open(path, O_WRONLY | O_TRUNC) : createFile(path, permissionsOf(original) & 0o777),
    );
    attempt('Write error', target, () =>
      closing(fd, () => {
        for (const piece of interruptiblePieces(source, original)) writeAll(fd, piece);
        const hasOwner = keepOwner && !failureOf(() => syscalls.fchown(fd, Number(original.uid), Number(original.gid)));
        if (keepOwner && !hasOwner) adoptNoLooser(fd, original, permissionsOf(original) & ~SET_ID_BITS);
        else if (keepModes) syscalls.fchmod(fd, permissionsOf(original));
        if (keepTime) copyTimes(fd, original);
      }),
    );
  });
}

defcommand(
  'copy-file',
  'fCopy file: \nGCopy %s to file: \np\nP',
  [fileName, text, optional(any), flag, flag, flag],
  'Copy FILE to NEWNAME, or into it if it is a directory name.\n' +
    'An existing NEWNAME is an error unless OK-IF-ALREADY-EXISTS; if that is a number, ask.\n' +
    'KEEP-TIME, PRESERVE-UID-GID and PRESERVE-PERMISSIONS carry those attributes over.',
  (file, newname, okIfAlreadyExists, keepTime, preserveUidGid, preservePermissions) => {
    const target = destination(file, newname);
    const args = [file, target, okIfAlreadyExists, keepTime, preserveUidGid, preservePermissions];
    return handledFor('copy-file', [file, target], args, () => {
      if (statusOf(file)) checkMayReplace(target, okIfAlreadyExists, 'copy to it');
      copyFile(file, target, keepTime, preserveUidGid, preservePermissions);
    });
  },
);

defun(
  'file--copy-as-backup',
  [fileName, fileName],
  'Replace BACKUP, in one step, by a copy of FILE that has its times and that nobody else can read.',
  (file, backup) =>
    withSource(file, (source, original) => {
      const adopt = (fd: number): void => {
        failureOf(() => syscalls.fchown(fd, Number(original.uid), -1));
        adoptNoLooser(fd, original, permissionsOf(original) & ~SET_ID_BITS);
        failureOf(() => copyTimes(fd, original));
      };
      const contents = (): Iterable<Buffer> => interruptiblePieces(source, original);
      attempt('Writing backup', backup, () => replaceByRename(backup, { contents, sync: false, adopt }));
    }),
);

function deleteFile(file: string): void {
  const path = systemPath(file);
  const failure = failureOf(() => syscalls.unlink(path));
  if (failure !== undefined && failure !== 'ENOENT') fileError('Removing old name', failure, file);
}

function moveAcrossDevices(file: string, target: string): void {
  if (linkStatusOf(file)?.isDirectory()) {
    call(sym('copy-directory'), str(file), str(target), t, null, t);
    call(sym('delete-directory'), str(file), t);
    return;
  }
  const link = linkTarget(file);
  if (link === undefined) copyFile(file, target, true, true, true);
  else call(sym('make-symbolic-link'), str(link), str(target), t);
  deleteFile(file);
}

defcommand(
  'rename-file',
  'fRename file: \nGRename %s to file: \np',
  [fileName, text, optional(any)],
  'Rename FILE to NEWNAME, or move it there if that is a directory name.\n' +
    'An existing NEWNAME is an error unless OK-IF-ALREADY-EXISTS; if that is a number, ask.',
  (file, newname, okIfAlreadyExists) => {
    const target = destination(file, newname);
    return handledFor('rename-file', [file, target], [file, target, okIfAlreadyExists], () => {
      const [status, existing] = [linkStatusOf(file), linkStatusOf(target)];
      const onlyChangesCase = file !== target && existing && status?.nlink === 1n && isSameFile(status, existing);
      if (status && !onlyChangesCase) checkMayReplace(target, okIfAlreadyExists, 'rename to it');
      const [from, to] = [systemPath(file), systemPath(target)];
      const failure = failureOf(() => syscalls.rename(from, to));
      if (failure === 'EXDEV') moveAcrossDevices(file, target);
      else if (failure !== undefined) fileError('Renaming', failure, file, target);
    });
  },
);

defcommand(
  'add-name-to-file',
  'fAdd name to file: \nGName to add to %s: \np',
  [fileName, text, optional(any)],
  "Make NEWNAME a hard link to FILE.\nOK-IF-ALREADY-EXISTS is as in `rename-file'.",
  (file, newname, okIfAlreadyExists) => {
    const target = destination(file, newname);
    return handledFor('add-name-to-file', [file, target], [file, target, okIfAlreadyExists], () => {
      checkMayReplace(target, okIfAlreadyExists, 'make it a new name');
      const [status, existing] = [linkStatusOf(file), linkStatusOf(target)];
      if (status && existing && isSameFile(status, existing)) return;
      if (status && existing) deleteFile(target);
      const [from, to] = [systemPath(file), systemPath(target)];
      attempt('Adding new name', [file, target], () => syscalls.link(from, to));
    });
  },
);

defcommand(
  'make-symbolic-link',
  'FMake symbolic link to file: \nGMake symbolic link to file %s: \np',
  [text, text, optional(any)],
  "Make LINKNAME a symbolic link that holds TARGET.\nOK-IF-ALREADY-EXISTS is as in `rename-file'.",
  (target, linkname, okIfAlreadyExists) => {
    const isAsked = typeof okIfAlreadyExists === 'number';
    const held =
      isAsked && target.startsWith('~') ? expandFileName(target) : isAsked ? target.replace(/^\/:/, '') : target;
    const link = destination(held, linkname);
    return handledFor('make-symbolic-link', [link], [held, link, okIfAlreadyExists], () => {
      checkMayReplace(link, okIfAlreadyExists, 'make it a link');
      if (linkStatusOf(link)) deleteFile(link);
      const [from, to] = [systemPath(held), systemPath(link)];
      attempt('Making symbolic link', [held, link], () => symlinkSync(from, to));
    });
  },
);

defcommand(
  'delete-file',
  'fDelete file: \np',
  [fileName, optional(any)],
  "Delete FILENAME, if it exists.\nWith TRASH and `delete-by-moving-to-trash', move it to the trash instead.",
  (filename, trash) =>
    handled('delete-file', [filename, trash], () => {
      if (linkStatusOf(filename)?.isDirectory()) signal('file-error', 'Removing old name: is a directory', filename);
      if (trash !== null && isSet(deleteByTrashing)) call(sym('move-file-to-trash'), str(filename));
      else deleteFile(filename);
    }),
);

defun('delete-directory-internal', [fileName], 'Delete DIRECTORY, which must be empty.', (directory) => {
  const name = directoryFileName(directory);
  const path = systemPath(name);
  attempt('Removing directory', name, () => rmdirSync(path));
});

defun(
  'set-file-modes',
  [fileName, fixnum, optional(any)],
  'Give FILENAME the permission bits MODE.\nWith NOFOLLOW, a symbolic link is not followed.',
  (filename, mode, nofollow) =>
    handled('set-file-modes', [filename, mode, nofollow], () => {
      if (nofollow && linkStatusOf(filename)?.isSymbolicLink()) fileError('Doing chmod', 'ENOTSUP', filename);
      const path = systemPath(filename);
      attempt('Doing chmod', filename, () => chmodSync(path, mode & PERMISSION_BITS));
    }),
);

defun(
  'set-file-times',
  [fileName, optional(any), optional(any)],
  'Set the access and modification times of FILENAME to TIMESTAMP, or to now.\nWith NOFOLLOW, a symbolic link is not followed.',
  (filename, timestamp, nofollow) =>
    handled('set-file-times', [filename, timestamp, nofollow], () => {
      const path = systemPath(filename);
      const time = asSeconds(nanosecondsOf(timestamp));
      attempt('Setting file times', filename, () => (nofollow ? lutimesSync : utimesSync)(path, time, time));
      return true;
    }),
);

for (const name of ['set-file-acl', 'set-file-selinux-context']) {
  defun(
    name,
    [fileName, any],
    'Give FILENAME the attribute VALUE. Return nil unless a file name handler could.',
    (filename, value) => handled(name, [filename, value], () => false),
  );
}
