// What the file system says of a file: predicates and attributes.
import { accessSync, type BigIntStats, constants, lstatSync, readlinkSync, statfsSync, statSync } from 'node:fs';
import {
  any,
  bool,
  call,
  car,
  defun,
  list,
  normalizeInteger,
  optional,
  str,
  sym,
  t,
  text,
  type Value,
} from '../../lisp';
import { groupWithId, userWithId } from '../session';
import { attempt } from './errors';
import { handled, handledFor } from './handlers';
import { asDirectory, directoryFileName, directoryPart, fileName, nameFromSystem, systemPath } from './names';
import { failureOf, orUndefined } from './syscalls';

export const PERMISSION_BITS = 0o7777;
const STAT_OPTIONS = { bigint: true, throwIfNoEntry: false } as const;
const NANOSECONDS = 1_000_000_000n;

/** The status of FILE, through symbolic links, or undefined if it cannot be had. */
export function statusOf(file: string): BigIntStats | undefined {
  const path = systemPath(file);
  return orUndefined(() => statSync(path, STAT_OPTIONS));
}

/** The status of FILE itself, even if it is a symbolic link. */
export function linkStatusOf(file: string): BigIntStats | undefined {
  const path = systemPath(file);
  return orUndefined(() => lstatSync(path, STAT_OPTIONS));
}

/** What the symbolic link FILE holds, or undefined if it is none. */
export function linkTarget(file: string): string | undefined {
  if (!linkStatusOf(file)?.isSymbolicLink()) return undefined;
  const path = systemPath(file);
  const target = orUndefined(() => readlinkSync(path, 'buffer'));
  return target && nameFromSystem(target);
}

export const permissionsOf = (status: BigIntStats): number => Number(status.mode) & PERMISSION_BITS;
export const isSameFile = (a: BigIntStats, b: BigIntStats): boolean => a.ino === b.ino && a.dev === b.dev;

/** Why FILE may not be used in the way MODE says, or undefined if it may. */
export function accessFailure(file: string, mode: number): string | undefined {
  const path = systemPath(file);
  return failureOf(() => accessSync(path, mode));
}

const isAccessible = (file: string, mode: number): boolean =>
  statusOf(file) !== undefined && accessFailure(file, mode) === undefined;

/** The Lisp timestamp of a time in NANOSECONDS since the epoch. */
export function fileTime(nanoseconds: bigint): Value {
  const fraction = ((nanoseconds % NANOSECONDS) + NANOSECONDS) % NANOSECONDS;
  const seconds = (nanoseconds - fraction) / NANOSECONDS;
  return list(
    Number(seconds >> 16n),
    Number(seconds & 0xffffn),
    Number(fraction / 1000n),
    Number(fraction % 1000n) * 1000,
  );
}

/** The nanoseconds since the epoch of the Lisp timestamp TIME. */
export function nanosecondsOf(time: Value): bigint {
  return BigInt(car(call(sym('time-convert'), time, Number(NANOSECONDS))) as number | bigint);
}

const TYPE_LETTERS = '?pc?d?b?-?l?s???';

function modeString(mode: number): string {
  const triple = (shift: number, special: number, letter: string): string => {
    const bits = mode >> shift;
    const run = mode & special ? (bits & 1 ? letter : letter.toUpperCase()) : bits & 1 ? 'x' : '-';
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + run;
  };
  return TYPE_LETTERS[mode >> 12] + triple(6, 0o4000, 's') + triple(3, 0o2000, 's') + triple(0, 0o1000, 't');
}

/** The list that `file-attributes` gives for FILE. */
export function attributesOf(file: string, idFormat: Value): Value {
  const status = linkStatusOf(file);
  if (!status) return null;
  const owner = (id: bigint, lookUp: typeof userWithId): Value =>
    idFormat === null || idFormat === sym('integer') ? Number(id) : str(lookUp(Number(id))?.name ?? String(id));
  return list(
    status.isSymbolicLink() ? str(linkTarget(file) ?? '') : bool(status.isDirectory()),
    Number(status.nlink),
    owner(status.uid, userWithId),
    owner(status.gid, groupWithId),
    fileTime(status.atimeNs),
    fileTime(status.mtimeNs),
    fileTime(status.ctimeNs),
    normalizeInteger(status.size),
    str(modeString(Number(status.mode))),
    t,
    normalizeInteger(status.ino),
    normalizeInteger(status.dev),
  );
}

/** Defines NAME as the function ANSWER of an absolute file name, which a handler may take over. */
function defineQuery(name: string, doc: string, answer: (filename: string) => Value | boolean): void {
  defun(name, [fileName], doc, (filename) => handled(name, [filename], () => answer(filename)));
}

defineQuery(
  'file-exists-p',
  'Whether FILENAME exists. A symbolic link exists if its target does.',
  (filename) => statusOf(filename) !== undefined,
);
defineQuery('file-readable-p', 'Whether you may read FILENAME.', (filename) => isAccessible(filename, constants.R_OK));
defineQuery('file-executable-p', 'Whether you may run FILENAME, or search it if it is a directory.', (filename) =>
  isAccessible(filename, constants.X_OK),
);
defineQuery('file-writable-p', 'Whether you may write FILENAME, or create it if it does not exist.', (filename) => {
  const failure = accessFailure(filename, constants.W_OK);
  if (failure !== 'ENOENT') return failure === undefined;
  return isAccessible(directoryPart(filename), constants.W_OK | constants.X_OK);
});
defineQuery(
  'file-directory-p',
  'Whether FILENAME is a directory, or a symbolic link to one.',
  (filename) => statusOf(filename)?.isDirectory() ?? false,
);
defineQuery('file-accessible-directory-p', 'Whether FILENAME is a directory whose files you may open.', (filename) =>
  isAccessible(asDirectory(filename), constants.X_OK),
);
defineQuery(
  'file-regular-p',
  'Whether FILENAME is an ordinary file, or a symbolic link to one.',
  (filename) => statusOf(filename)?.isFile() ?? false,
);
defineQuery('file-symlink-p', 'The target of FILENAME if it is a symbolic link, else nil.', (filename) => {
  const target = linkTarget(filename);
  return target === undefined ? null : str(target);
});
defineQuery(
  'file-name-case-insensitive-p',
  'Whether the file system of FILENAME ignores case in names.',
  (filename) => {
    for (let name = directoryFileName(filename); name !== '/'; name = directoryFileName(directoryPart(name))) {
      const status = linkStatusOf(name);
      const swapped = name.replace(/[a-z](?=[^/]*$)/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x20));
      if (!status || swapped === name) continue;
      const twin = linkStatusOf(swapped);
      return twin !== undefined && isSameFile(status, twin);
    }
    return false;
  },
);
defineQuery(
  'file-system-info',
  'The (TOTAL FREE AVAILABLE) bytes of the file system of FILENAME, or nil.',
  (filename) => {
    const path = systemPath(filename);
    const usage = orUndefined(() => statfsSync(path, { bigint: true }));
    if (!usage) return null;
    return list(...[usage.blocks, usage.bfree, usage.bavail].map((blocks) => normalizeInteger(blocks * usage.bsize)));
  },
);
defineQuery('file-acl', 'The access control list of FILENAME, which only a file name handler can read.', () => null);
defineQuery('file-selinux-context', 'The SELinux context of FILENAME, which only a file name handler can read.', () =>
  list(null, null, null, null),
);

defun(
  'access-file',
  [fileName, text],
  'Signal a file error that starts with STRING unless you may read FILENAME.',
  (filename, string) =>
    handled('access-file', [filename, string], () => {
      const path = systemPath(filename);
      attempt(string, filename, () => accessSync(path, constants.R_OK));
    }),
);

defun(
  'file-modes',
  [fileName, optional(any)],
  'The permission bits of FILENAME, or nil if it does not exist.\nWith NOFOLLOW, those of a symbolic link itself.',
  (filename, nofollow) =>
    handled('file-modes', [filename, nofollow], () => {
      const status = nofollow ? linkStatusOf(filename) : statusOf(filename);
      return status ? permissionsOf(status) : null;
    }),
);

defun(
  'file-attributes',
  [fileName, optional(any)],
  'The attributes of FILENAME, or nil if it does not exist. Symbolic links are not followed.\n' +
    'The list is (TYPE LINKS USER GROUP ACCESSED MODIFIED CHANGED SIZE MODES t INODE DEVICE).\n' +
    "TYPE is t for a directory and the target for a link. ID-FORMAT `string' gives USER and GROUP as names.",
  (filename, idFormat) =>
    handled('file-attributes', idFormat ? [filename, idFormat] : [filename], () => attributesOf(filename, idFormat)),
);

defun(
  'file-attributes-lessp',
  [any, any],
  'Whether the name that starts the list F1 sorts before the one that starts F2.',
  (f1, f2) => call(sym('string-lessp'), car(f1), car(f2)),
);

defun(
  'file-newer-than-file-p',
  [fileName, fileName],
  'Whether FILE1 was modified after FILE2. A missing file is older than any other.',
  (file1, file2) =>
    handledFor('file-newer-than-file-p', [file1, file2], [file1, file2], () => {
      const [first, second] = [statusOf(file1), statusOf(file2)];
      return first !== undefined && (second === undefined || first.mtimeNs > second.mtimeNs);
    }),
);

const MAX_LINK_DEPTH = 100;

/** The absolute FILE with every symbolic link in it resolved, or undefined if they form a loop. */
export function resolveLinks(file: string): string | undefined {
  const pending = file.split('/').reverse();
  let resolved = '';
  for (let linksLeft = MAX_LINK_DEPTH; pending.length > 0;) {
    const part = pending.pop()!;
    if (part === '' || part === '.') continue;
    const next = part === '..' ? directoryPart(resolved).slice(0, -1) : `${resolved}/${part}`;
    const target = part === '..' ? undefined : linkTarget(next);
    if (target === undefined) resolved = next;
    else {
      if (linksLeft-- === 0) return undefined;
      if (target.startsWith('/')) resolved = '';
      pending.push(...target.split('/').reverse());
    }
  }
  return file.endsWith('/') || resolved === '' ? `${resolved}/` : resolved;
}

defun(
  'file--resolve-links',
  [text],
  'The absolute FILENAME with its symbolic links resolved, or nil if they form a loop.',
  (filename) => {
    const resolved = resolveLinks(filename);
    return resolved === undefined ? null : str(resolved);
  },
);
