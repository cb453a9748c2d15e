// Listing directories and completing the names in them.
import { type Dirent, readdirSync } from 'node:fs';
import {
  any,
  call,
  cons,
  currentScope,
  defun,
  defvar,
  flag,
  isSet,
  isString,
  natnum,
  optional,
  pollQuit,
  string,
  sym,
  t,
  text,
  toArray,
  toList,
  type Value,
  valueIn,
  withBinding,
} from '../../lisp';
import { attempt } from './errors';
import { handled, handledFor, matchName, nameString } from './handlers';
import { asDirectory, fileName, nameFromSystem, systemPath } from './names';
import { attributesOf, statusOf } from './status';

const ignoredExtensions = defvar(
  'completion-ignored-extensions',
  null,
  'Endings of file names that completion passes over while there are other candidates.\n' +
    'Those that end in a slash apply to directories.',
);
const ignoreCase = sym('completion-ignore-case');
const regexpList = sym('completion-regexp-list');

function entriesOf(directory: string): Dirent<Buffer>[] {
  const path = systemPath(directory);
  return attempt('Opening directory', directory, () => readdirSync(path, { encoding: 'buffer', withFileTypes: true }));
}

function listDirectory(
  directory: string,
  full: boolean,
  match: Value,
  nosort: boolean,
  count: number | null,
): string[] {
  const path = systemPath(directory);
  const entries = attempt('Opening directory', directory, () => readdirSync(path, 'buffer'));
  // Bytes sort in the order of characters, which UTF-16 text does not.
  if (!nosort) entries.push(Buffer.from('.'), Buffer.from('..'));
  const all = nosort ? ['.', '..', ...entries.map(nameFromSystem)] : entries.sort(Buffer.compare).map(nameFromSystem);
  const names = match === null ? all : all.filter((name) => matchName(match, nameString(name)) !== null);
  return names.slice(0, count ?? Infinity).map((name) => (full ? asDirectory(directory) + name : name));
}

defun(
  'directory-files',
  [fileName, flag, optional(string), flag, optional(natnum)],
  'The names of the files in DIRECTORY, sorted unless NOSORT, and absolute if FULL.\n' +
    'MATCH is a regexp that they must match, and COUNT the most to return.',
  (directory, full, match, nosort, count) =>
    handled('directory-files', [directory, full, match, nosort, count], () =>
      toList(listDirectory(directory, full, match, nosort, count).map(nameString)),
    ),
);

defun(
  'directory-files-and-attributes',
  [fileName, flag, optional(string), flag, optional(any), optional(natnum)],
  "A list of (NAME . ATTRIBUTES) for the files in DIRECTORY.\nFULL, MATCH, NOSORT and COUNT are as in `directory-files', " +
    "and ID-FORMAT as in `file-attributes'.",
  (directory, full, match, nosort, idFormat, count) =>
    handled('directory-files-and-attributes', [directory, full, match, nosort, idFormat, count], () => {
      const entries = listDirectory(directory, full, match, nosort, count).map((name) => {
        pollQuit();
        return cons(nameString(name), attributesOf(full ? name : asDirectory(directory) + name, idFormat));
      });
      return toList(entries.filter((entry) => entry.cdr !== null));
    }),
);

const fold = (name: string): string => (isSet(ignoreCase) ? name.toLowerCase() : name);

/** The names in DIRECTORY that start with PREFIX, with a slash after those of directories. */
function candidates(prefix: string, directory: string): string[] {
  const regexps = toArray(valueIn(regexpList, currentScope));
  const start = fold(prefix);
  const fits = (name: string): boolean =>
    fold(name).startsWith(start) &&
    regexps.every((regexp) => matchName(regexp, nameString(name), isSet(ignoreCase)) !== null);
  const names = ['.', '..'].filter(fits).map(asDirectory);
  for (const entry of entriesOf(directory)) {
    pollQuit();
    const name = nameFromSystem(entry.name);
    if (!fits(name)) continue;
    const isDirectory = entry.isSymbolicLink()
      ? statusOf(asDirectory(directory) + name)?.isDirectory()
      : entry.isDirectory();
    names.push(isDirectory ? `${name}/` : name);
  }
  return names;
}

function complete(prefix: string, directory: string, predicate: Value): Value {
  const names = withBinding(sym('default-directory'), nameString(asDirectory(directory)), () =>
    candidates(prefix, directory).filter((name) => predicate === null || call(predicate, nameString(name)) !== null),
  );
  const endings = toArray(valueIn(ignoredExtensions, currentScope)).filter(isString);
  const isIgnored = (name: string): boolean =>
    name === './' ||
    name === '../' ||
    (name.replace(/\/$/, '').length > prefix.length &&
      endings.some((ending) => fold(name).endsWith(fold(ending.text))));
  const wanted = names.some((name) => !isIgnored(name)) ? names.filter((name) => !isIgnored(name)) : names;
  if (wanted.length === 0) return null;
  if (wanted.length === 1 && wanted[0] === prefix) return t;
  const model = wanted.find((name) => name.startsWith(prefix)) ?? wanted[0];
  const chars = [...model];
  let length = chars.length;
  for (const name of wanted) {
    const other = [...name];
    let same = 0;
    while (same < length && same < other.length && fold(chars[same]) === fold(other[same])) same++;
    length = same;
  }
  return nameString(chars.slice(0, length).join(''));
}

defun(
  'file-name-completion',
  [text, fileName, optional(any)],
  'The longest common start of the names in DIRECTORY that begin with FILE.\n' +
    'It is t if FILE is the only one, and nil if there is none. Only names that PREDICATE accepts count.',
  (file, directory, predicate) =>
    handledFor('file-name-completion', [directory, file], [file, directory, predicate], () =>
      complete(file, directory, predicate),
    ),
);

defun(
  'file-name-all-completions',
  [text, fileName],
  'The names in DIRECTORY that begin with FILE. Those of directories end in a slash.',
  (file, directory) =>
    handledFor('file-name-all-completions', [directory, file], [file, directory], () =>
      toList(candidates(file, directory).map(nameString)),
    ),
);
