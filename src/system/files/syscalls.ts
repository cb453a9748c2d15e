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

/** Writes all of BYTES, at POSITION or where the descriptor stands. */
export function writeAll(fd: number, bytes: Uint8Array, position: number | null = null): void {
  for (let done = 0; done < bytes.length;) {
    done += syscalls.write(fd, bytes.subarray(done), position === null ? null : position + done);
  }
}

/** Fills INTO from POSITION on, as far as the file goes, and returns the part that was filled. */
export function readInto(fd: number, into: Buffer, position: number): Buffer {
  let size = 0;
  for (let got = 1; got > 0 && size < into.length; size += got) {
    got = syscalls.read(fd, into.subarray(size), position + size);
  }
  return into.subarray(0, size);
}

/** Runs BODY and closes FD. A failure to close counts, since it can be a failure to write, unless BODY failed first. */
export function closing<T>(fd: number, body: () => T): T {
  let result: T;
  try {
    result = body();
  } catch (exception) {
    failureOf(() => syscalls.close(fd));
    throw exception;
  }
  syscalls.close(fd);
  return result;
}
