// Replacing a file's contents so that the old text or the new is whole on disk at every instant.
//
// The new text is written to a file beside the old one, synced, and renamed over it. Where a rename would
// change more than the text (hard links, an owner we cannot give, a bind mount) or is not allowed, the new
// text is synced to a recovery copy, the file is overwritten, and only then is the copy removed.
import { type BigIntStats, constants, mkdirSync } from 'node:fs';
import { defun, encodeUtf8, str } from '../../lisp';
import { tellHost } from '../events/host-link';
import { getenv } from '../session';
import { createFile, OWNER_READ_WRITE, randomLetters } from './creation';
import { directoryPart, expandFileName, fileName, nondirectoryPart, systemPath } from './names';
import { linkStatusOf, permissionsOf, resolveLinks, statusOf } from './status';
import { closing, errorCode, failureOf, readInto, syscalls, writeAll } from './syscalls';

/** Gives the new bytes, in pieces. It may be called twice. */
export type Contents = () => Iterable<Uint8Array>;

const { O_RDONLY, O_RDWR } = constants;
const COPY_CHUNK = 1 << 22;
/** The disk is set to work after each stretch of this size, so that little is left for the final sync. */
const WRITE_BACK_BYTES = 1 << 24;
const GROUP_BITS = 0o070;
/** The failures that mean "not this way", where another way to save may work. */
const REFUSALS = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'ENAMETOOLONG']);

/** Whether ACTION worked; false if the system refused it. Other failures are thrown on. */
function isAllowed(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (exception) {
    if (REFUSALS.has(errorCode(exception) ?? '')) return false;
    throw exception;
  }
}

/** Makes a rename in the directory of FILE durable, where the file system can. */
function syncDirectoryOf(file: string): void {
  const path = systemPath(directoryPart(file));
  failureOf(() => {
    const fd = syscalls.open(path, O_RDONLY);
    closing(fd, () => syscalls.fsync(fd));
  });
}

interface Replacement {
  contents: Contents;
  sync: boolean;
  /** Sets the owner and modes of the new file, which is private until then. Without it they are the defaults. */
  adopt?: (fd: number) => void;
}

/** Makes FILE a new file, in one step. If that fails, nothing has changed. */
export function replaceByRename(file: string, { contents, sync, adopt }: Replacement): void {
  const path = systemPath(file);
  const temporary = systemPath(`${directoryPart(file)}.#saving-${randomLetters()}`);
  const fd = createFile(temporary, adopt ? OWNER_READ_WRITE : undefined);
  try {
    closing(fd, () => {
      let unsynced = 0;
      for (const piece of contents()) {
        writeAll(fd, piece);
        if (!sync || (unsynced += piece.length) < WRITE_BACK_BYTES) continue;
        tellHost('startWriteBack', temporary);
        unsynced = 0;
      }
      adopt?.(fd);
      if (sync) syscalls.fsync(fd);
    });
    syscalls.rename(temporary, path);
  } catch (exception) {
    failureOf(() => syscalls.unlink(temporary));
    throw exception;
  }
  if (sync) syncDirectoryOf(file);
}

function adoptExactly(fd: number, original: BigIntStats): void {
  const own = syscalls.fstat(fd);
  if (own.uid !== original.uid || own.gid !== original.gid) {
    syscalls.fchown(fd, Number(original.uid), Number(original.gid));
  }
  syscalls.fchmod(fd, permissionsOf(original));
}

/** Gives FD the PERMISSIONS, short of letting in a group that ORIGINAL keeps out. */
export function adoptNoLooser(fd: number, original: BigIntStats, permissions: number): void {
  const hasGroup = failureOf(() => syscalls.fchown(fd, -1, Number(original.gid))) === undefined;
  failureOf(() => syscalls.fchmod(fd, hasGroup ? permissions : permissions & ~GROUP_BITS));
}

/** A 64-bit FNV-1a hash, which makes a short file name of a long one. */
function digest(name: string): string {
  const step = (hash: bigint, byte: number): bigint => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return encodeUtf8(name).reduce(step, 0xcbf29ce484222325n).toString(16);
}

/** The places for the recovery copy of FILE: beside it, or failing that among the user's own files. */
function recoveryNames(file: string): [beside: string, atHome: string] {
  const state = expandFileName(getenv('XDG_STATE_HOME') || '~/.local/state', '/');
  return [`${directoryPart(file)}.#${nondirectoryPart(file)}.recovery`, `${state}/tsemacs/recovery/${digest(file)}`];
}

function writeRecoveryCopy(file: string, contents: Contents): string {
  const [beside, atHome] = recoveryNames(file);
  const copy = { contents, sync: true, adopt: (): void => {} };
  if (isAllowed(() => replaceByRename(beside, copy))) return beside;
  mkdirSync(systemPath(directoryPart(atHome)), { recursive: true, mode: 0o700 });
  replaceByRename(atHome, copy);
  return atHome;
}

/** The recovery copy that an unfinished save of FILE left. Only the user's own files count. */
export function findRecoveryCopy(file: string): string | undefined {
  return recoveryNames(file).find((name) => {
    const status = linkStatusOf(name);
    return status?.isFile() && Number(status.uid) === process.geteuid?.();
  });
}

/** The bytes of the open file FD from START up to END. Each piece is good until the next is asked for. */
export function* piecesOf(fd: number, start = 0, end = Infinity): Generator<Buffer> {
  const space = Buffer.allocUnsafe(Math.min(COPY_CHUNK, Math.max(end - start, 0)));
  for (let at = start; at < end;) {
    const piece = readInto(fd, space.subarray(0, Math.min(space.length, end - at)), at);
    if (piece.length === 0) return;
    at += piece.length;
    yield piece;
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  let at = start;
  for (const piece of piecesOf(from, start, end)) {
    writeAll(to, piece, at);
    at += piece.length;
  }
}

function overwrite(fd: number, file: string, contents: Contents): void {
  const old = Array.from(piecesOf(fd), (piece) => Buffer.from(piece));
  const oldSize = old.reduce((sum, piece) => sum + piece.length, 0);
  const recovery = systemPath(writeRecoveryCopy(file, contents));
  try {
    const source = syscalls.open(recovery, O_RDONLY);
    closing(source, () => {
      const size = Number(syscalls.fstat(source).size);
      // Growing comes first, so that a full disk is met before any old byte is touched.
      copyRange(source, fd, oldSize, size);
      copyRange(source, fd, 0, Math.min(oldSize, size));
      syscalls.ftruncate(fd, size);
      syscalls.fsync(fd);
    });
  } catch (exception) {
    // The copy stays unless the old text is back and safe.
    failureOf(() => {
      syscalls.ftruncate(fd, oldSize);
      old.forEach((piece, index) => writeAll(fd, piece, index * COPY_CHUNK));
      syscalls.fsync(fd);
      syscalls.unlink(recovery);
    });
    throw exception;
  }
  failureOf(() => syscalls.unlink(recovery));
}

/**
 * Makes CONTENTS the text of FILE, which is a regular file or none, keeping its links, modes and owner.
 * If a system call fails, its exception is thrown and the old text stays.
 */
export function saveSafely(file: string, contents: Contents, sync = true): void {
  const target = resolveLinks(file) ?? file;
  const original = linkStatusOf(target);
  if (!original) return replaceByRename(target, { contents, sync });
  // Opening it shows that it may be written, which a rename would never ask.
  const fd = syscalls.open(systemPath(target), O_RDWR);
  try {
    const adopt = (replacement: number): void => adoptExactly(replacement, original);
    if (original.nlink === 1n && isAllowed(() => replaceByRename(target, { contents, sync, adopt }))) return;
    overwrite(fd, target, contents);
    // Writing clears the set-user-ID and set-group-ID bits.
    if (statusOf(target)?.mode !== original.mode) failureOf(() => syscalls.fchmod(fd, permissionsOf(original)));
  } finally {
    failureOf(() => syscalls.close(fd));
  }
}

defun(
  'file-recovery-copy',
  [fileName],
  'The file that holds the text which a save of FILENAME was writing when it was cut short, or nil.',
  (filename) => {
    const copy = findRecoveryCopy(resolveLinks(filename) ?? filename);
    return copy === undefined ? null : str(copy);
  },
);
