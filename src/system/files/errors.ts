// Failed system calls as Lisp errors: (SYMBOL ACTION REASON FILE...).
import { getSystemErrorMap } from 'node:util';
import { defineError, signal } from '../../lisp';
import { errorCode } from './syscalls';

defineError('file-already-exists', 'File already exists', 'file-error');
defineError('permission-denied', 'Cannot access file or directory', 'file-error');
defineError('file-date-error', 'Cannot set file date', 'file-error');
defineError('file-locked', 'File is locked', 'file-error');
defineError('file-supersession', 'File changed on disk', 'file-error');
defineError('remote-file-error', 'Remote file error', 'file-error');

const CONDITIONS: Record<string, string> = {
  ENOENT: 'file-missing',
  EEXIST: 'file-already-exists',
  EACCES: 'permission-denied',
};

/** Where the C library's wording, which packages match against, differs from libuv's. */
const REASONS: Record<string, string> = {
  EEXIST: 'File exists',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  EIO: 'Input/output error',
  EXDEV: 'Invalid cross-device link',
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
};

/** The system's words for the `errno` name CODE. */
export function describeErrorCode(code: string): string {
  if (code in REASONS) return REASONS[code];
  const words = [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1] ?? code;
  return words[0].toUpperCase() + words.slice(1);
}

/** Signals that ACTION failed on FILES with the `errno` name CODE. */
export function fileError(action: string, code: string, ...files: string[]): never {
  if (code === 'EEXIST') return signal('file-already-exists', describeErrorCode(code), ...files);
  return signal(CONDITIONS[code] ?? 'file-error', action, describeErrorCode(code), ...files);
}

/** Runs BODY, and signals a file error about ACTION on FILES if a system call in it fails. */
export function attempt<T>(action: string, files: string | string[], body: () => T): T {
  try {
    return body();
  } catch (exception) {
    const code = errorCode(exception);
    if (code === undefined) throw exception;
    return fileError(action, code, ...[files].flat());
  }
}
