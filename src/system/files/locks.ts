// Lock files, in GNU Emacs's form: a symbolic link named .#FILE that holds USER@HOST.PID.
import { readFileSync, symlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import {
  bufferEvents,
  bufferFileTruename,
  bufferList,
  currentBuffer,
  type LispBuffer,
  visitsFile,
  withBuffer,
} from '../../buffer';
import { call, defun, defvar, isFbound, isSet, isString, optional, str, sym, t, text, valueIn } from '../../lisp';
import { beforeExit, userWithId } from '../session';
import { handled } from './handlers';
import { expandFileName, fileName, systemPath } from './names';
import { linkStatusOf, linkTarget, statusOf } from './status';
import { failureOf, orUndefined, syscalls } from './syscalls';
import { isFileUnchanged } from './visited';

const createLockfiles = defvar(
  'create-lockfiles',
  t,
  'Non-nil means that a file is locked while it has unsaved changes.',
);
const makeLockFileName = sym('make-lock-file-name');

interface Owner {
  user: string;
  host: string;
  pid: number;
}

/** The lock files that this process has made, by the names of their files. */
const held = new Map<string, string>();

export const holdsLock = (file: string): boolean => held.has(file);

const ownHost = (): string => hostname().replace(/[ \t@]/g, '-');
const isOurs = ({ host, pid }: Owner): boolean => pid === process.pid && host === ownHost();

function lockNameOf(file: string): string | undefined {
  const name = isFbound(makeLockFileName) ? call(makeLockFileName, str(file)) : null;
  return isString(name) ? expandFileName(name.text) : undefined;
}

function removeLock(lock: string): void {
  const path = systemPath(lock);
  failureOf(() => syscalls.unlink(path));
}

/** Who holds LOCK. One whose process has died is removed. */
function ownerOf(lock: string): Owner | undefined {
  const path = systemPath(lock);
  // Where there are no symbolic links, a lock is a small regular file.
  const content = linkStatusOf(lock)?.isFile() ? orUndefined(() => readFileSync(path, 'utf8')) : linkTarget(lock);
  const parts = /^(.*)@([^@]*)\.(\d{1,9})(?::\d+)?$/.exec(content ?? '');
  if (!parts) return undefined;
  const owner = { user: parts[1], host: parts[2], pid: Number(parts[3]) };
  if (owner.host !== ownHost() || (owner.pid > 0 && failureOf(() => process.kill(owner.pid, 0)) !== 'ESRCH'))
    return owner;
  removeLock(lock);
  return undefined;
}

function visitorOf(file: string): LispBuffer | undefined {
  return [currentBuffer(), ...bufferList()].find((buffer) => trueFileOf(buffer) === file);
}

function trueFileOf(buffer: LispBuffer): string | undefined {
  return visitsFile(buffer) ? fileName(valueIn(bufferFileTruename, buffer)) : undefined;
}

function askIfSuperseded(file: string): void {
  const visitor = visitorOf(file);
  if (!visitor || held.has(file) || isFileUnchanged(visitor) || !statusOf(file)) return;
  withBuffer(visitor, () => call(sym('userlock--ask-user-about-supersession-threat'), str(file)));
}

/** Locks FILE, asking what to do if another process has. A lock that cannot be made is done without. */
export function lockFile(file: string): void {
  const lock = isSet(createLockfiles) ? lockNameOf(file) : undefined;
  if (lock === undefined) return;
  const owner = ownerOf(lock);
  if (owner && !isOurs(owner)) {
    const opponent = `${owner.user}@${owner.host} (pid ${owner.pid})`;
    if (call(sym('ask-user-about-lock'), str(file), str(opponent)) === null) return;
    removeLock(lock);
  }
  const path = systemPath(lock);
  const user = userWithId(process.geteuid?.() ?? 0)?.name ?? '';
  if (failureOf(() => symlinkSync(`${user}@${ownHost()}.${process.pid}`, path)) === undefined) held.set(file, lock);
}

/** Removes the lock on FILE, if this process still has it. */
export function unlockFile(file: string): void {
  const lock = held.get(file);
  if (lock === undefined) return;
  held.delete(file);
  const owner = ownerOf(lock);
  if (owner && isOurs(owner)) removeLock(lock);
}

function claim(file: string): void {
  handled('lock-file', [file], () => {
    askIfSuperseded(file);
    lockFile(file);
  });
}

const release = (file: string): void => void handled('unlock-file', [file], () => unlockFile(file));

export function unlockBuffer(buffer: LispBuffer): void {
  const truename = valueIn(bufferFileTruename, buffer);
  if (truename !== null) release(fileName(truename));
}

bufferEvents.firstChange.push((buffer) => claim(trueFileOf(buffer)!));
bufferEvents.modifiedFlagChanged.push((buffer) =>
  buffer.isModified ? claim(trueFileOf(buffer)!) : unlockBuffer(buffer),
);
bufferEvents.killing.push((buffer) => void (buffer.isModified && !buffer.base && unlockBuffer(buffer)));
beforeExit(() => [...held.keys()].forEach(unlockFile));

defun(
  'lock-file',
  [fileName],
  'Lock FILE, asking first if it has changed on disk or another process has locked it.',
  (file) => claim(file),
);

defun('unlock-file', [fileName], 'Remove the lock on FILE, if this process made it.', (file) => release(file));

defun(
  'lock-buffer',
  [optional(text)],
  'Lock FILE, by default the visited file, if this buffer is modified.',
  (file) => {
    const name = file === null ? trueFileOf(currentBuffer()) : expandFileName(file);
    if (name !== undefined && currentBuffer().isModified) claim(name);
  },
);

defun('unlock-buffer', [], 'Remove the lock on the visited file, if this buffer is modified.', () => {
  if (currentBuffer().isModified) unlockBuffer(currentBuffer());
});

defun(
  'file-locked-p',
  [fileName],
  'Who has locked FILENAME: nil, t for this process, or the name of a user.',
  (filename) =>
    handled('file-locked-p', [filename], () => {
      const lock = lockNameOf(filename);
      const owner = lock === undefined ? undefined : ownerOf(lock);
      return owner && (isOurs(owner) || str(owner.user));
    }),
);
