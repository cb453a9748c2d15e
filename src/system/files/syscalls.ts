// Every system call that reads or changes a file's contents or name. Tests replace these to inject failures.
import * as fs from 'node:fs';

/** A file name as `node:fs` takes it: bytes when it is not valid UTF-8. */
export type SystemPath = string | Buffer;

export const syscalls = {
  open: (path: SystemPath, flags: number, mode?: number): number => fs.openSync(path, flags, mode),
  close: (fd: number): void => fs.closeSync(fd),
  read: (fd: number, into: Uint8Array, position: number | null): number =>
    fs.readSync(fd, into, 0, into.length, position),
  write: (fd: number, bytes: Uint8Array, position: number | null): number =>
    fs.writeSync(fd, bytes, 0, bytes.length, position),
  fsync: (fd: number): void => fs.fsyncSync(fd),
  ftruncate: (fd: number, size: number): void => fs.ftruncateSync(fd, size),
  fchmod: (fd: number, mode: number): void => fs.fchmodSync(fd, mode),
  fchown: (fd: number, uid: number, gid: number): void => fs.fchownSync(fd, uid, gid),
  fstat: (fd: number): fs.BigIntStats => fs.fstatSync(fd, { bigint: true }),
  rename: (from: SystemPath, to: SystemPath): void => fs.renameSync(from, to),
  link: (from: SystemPath, to: SystemPath): void => fs.linkSync(from, to),
  unlink: (path: SystemPath): void => fs.unlinkSync(path),
};

/** The `errno` name of EXCEPTION, or undefined if it did not come from a system call. */
export function errorCode(exception: unknown): string | undefined {
  return exception instanceof Error ? (exception as NodeJS.ErrnoException).code : undefined;
}

/** What ACTION returns, or undefined if a system call in it fails. ACTION must not call Lisp. */
export function orUndefined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (exception) {
    if (errorCode(exception) === undefined) throw exception;
    return undefined;
  }
}

/** The `errno` name with which ACTION fails, or undefined if it succeeds. ACTION must not call Lisp. */
export function failureOf(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (exception) {
    if (errorCode(exception) === undefined) throw exception;
    return errorCode(exception);
  }
}
