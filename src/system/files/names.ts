// File names as text: splitting, joining, expanding, and converting to what the system takes.
import { homedir } from 'node:os';
import {
  any,
  call,
  type Converter,
  currentScope,
  decodeUtf8,
  defun,
  defvar,
  encodeUtf8,
  error,
  isString,
  optional,
  rest,
  str,
  sym,
  text,
  type Value,
  valueIn,
  wrongType,
} from '../../lisp';
import { defaultDirectory } from '../../buffer';
import { getenv, userNamed } from '../session';
import { handled, handledFor, nameString } from './handlers';
import { type SystemPath } from './syscalls';

const nameCoding = defvar('file-name-coding-system', null, 'The coding system of file names; nil means UTF-8.');
defvar('default-file-name-coding-system', sym('utf-8-unix'), "Stands in for a nil `file-name-coding-system'.");

const NOT_UNICODE = /\p{Surrogate}/u;
const NOT_ASCII = /[^\0-\x7f]/;

/** The absolute file NAME as `node:fs` takes it. Raw bytes in it stand for themselves. */
export function systemPath(name: string): SystemPath {
  if (name.includes('\0')) wrongType('filenamep', nameString(name));
  const coding = nameCoding.value ?? null;
  if (coding !== null && NOT_ASCII.test(name)) {
    return encodeUtf8(text(call(sym('encode-coding-string'), nameString(name), coding)));
  }
  return NOT_UNICODE.test(name) ? encodeUtf8(name) : name;
}

/** The name that the system gave as BYTES. */
export function nameFromSystem(bytes: Uint8Array): string {
  const coding = nameCoding.value ?? null;
  if (coding === null) return decodeUtf8(bytes);
  const raw = Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join('');
  return text(call(sym('decode-coding-string'), str(raw), coding));
}

/** The home directory of USER, or the user's own if USER is empty. */
function homeOf(user: string): string | undefined {
  if (user !== '') return userNamed(user)?.home;
  const home = getenv('HOME') ?? homedir();
  return home.startsWith('/') ? home : `${process.cwd()}/${home}`;
}

/** NAME with a leading `~` or `~USER` replaced, if that names a home directory. */
function expandTilde(name: string): string {
  if (name[0] !== '~') return name;
  const slash = name.indexOf('/');
  const end = slash < 0 ? name.length : slash;
  const home = homeOf(name.slice(1, end));
  return home === undefined ? name : (slash < 0 ? home : home.replace(/\/$/, '')) + name.slice(end);
}

export const isAbsoluteName = (name: string): boolean => expandTilde(name).startsWith('/');
export const directoryPart = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
export const nondirectoryPart = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
export const asDirectory = (name: string): string => (name === '' ? './' : name.endsWith('/') ? name : `${name}/`);

export function directoryFileName(name: string): string {
  return name === '//' ? name : name.replace(/(?<=[^])\/+$/, '');
}

/** The absolute NAME without `.`, `..` and doubled slashes. As in POSIX, `//` and `/..` at the start stay. */
function normalize(name: string, keepFinalSlash: boolean): string {
  if (!/\/[./]/.test(name) && (keepFinalSlash || !name.endsWith('/'))) return name;
  const parts: string[] = [];
  for (const part of name.split('/')) {
    if (part === '..' && parts.length > 0) parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  const root = /^\/\/(?!\/)/.test(name) ? '//' : '/';
  return root + parts.join('/') + (keepFinalSlash && parts.length > 0 ? '/' : '');
}

function currentDirectory(): string {
  const directory = valueIn(defaultDirectory, currentScope);
  return isString(directory) ? directory.text : asDirectory(process.cwd());
}

/** NAME made absolute from DIRECTORY, which defaults to `default-directory`. Handlers are consulted. */
export function expandFileName(name: string, directory: string | null = null): string {
  if (name.includes('\0')) wrongType('filenamep', nameString(name));
  const base = directory ?? currentDirectory();
  const result = handledFor('expand-file-name', [name, base], [name, base], () => {
    const own = expandTilde(name);
    if (own.startsWith('/')) return normalize(own, name.endsWith('/'));
    const start = base.startsWith('/') ? base : expandFileName(base, base === currentDirectory() ? '/' : null);
    return normalize(asDirectory(start) + own, name.endsWith('/'));
  });
  return handlerText(result);
}

function handlerText(result: Value | string): string {
  if (typeof result === 'string') return result;
  return isString(result) ? result.text : error("Invalid handler in `file-name-handler-alist'");
}

/** A parameter that is a file name, made absolute. */
export const fileName: Converter<string> = (value) => expandFileName(text(value));

/** NAME from its last `//` or `/~`, where a name typed after a default directory starts afresh. */
function lastAbsolutePart(name: string): string {
  for (let at = name.length - 1; at > 0; at--) {
    if (name[at - 1] === '/' && (name[at] === '/' || name[at] === '~') && isAbsoluteName(name.slice(at))) {
      return name.slice(at);
    }
  }
  return name;
}

function substituteVariables(name: string): string {
  return name.replace(/\$(?:\$|\{([^{}]+)\}|([\p{L}\p{N}_]+))/gu, (whole, braced?: string, bare?: string) => {
    const variable = braced ?? bare;
    return variable === undefined ? '$' : (getenv(variable) ?? whole);
  });
}

/** Defines NAME as the function TRANSFORM of a file name, which a handler may take over. */
function defineTransform(name: string, doc: string, transform: (filename: string) => string | null): void {
  defun(name, [text], doc, (filename) =>
    handled(name, [filename], () => {
      const result = transform(filename);
      return result === null ? null : nameString(result);
    }),
  );
}

defineTransform(
  'file-name-directory',
  'The directory part of FILENAME, up to its last slash, or nil if it has none.',
  (filename) => directoryPart(filename) || null,
);
defineTransform('file-name-nondirectory', 'The part of FILENAME after its last slash.', nondirectoryPart);
defineTransform('file-name-as-directory', 'FILENAME as the name of a directory: ending in a slash.', asDirectory);
defineTransform('directory-file-name', 'The directory FILENAME as a file: with no final slash.', directoryFileName);
defineTransform(
  'unhandled-file-name-directory',
  'A directory that programs can use in place of FILENAME, or nil if there is none.',
  asDirectory,
);
defineTransform(
  'substitute-in-file-name',
  'FILENAME with $VAR and ${VAR} replaced from the environment, and $$ by $.\n' +
    'Whatever comes before a // or a /~ is dropped.',
  (filename) => lastAbsolutePart(substituteVariables(lastAbsolutePart(filename))),
);

defun(
  'expand-file-name',
  [text, optional(any)],
  "NAME made absolute, with ~, . and .. resolved.\nA relative NAME starts from DIRECTORY, or from `default-directory'.",
  (name, directory) =>
    nameString(expandFileName(name, directory === null ? null : isString(directory) ? directory.text : '/')),
);

defun('file-name-absolute-p', [text], 'Whether FILENAME starts at the root or at a home directory.', (filename) =>
  isAbsoluteName(filename),
);

defun('directory-name-p', [text], 'Whether NAME ends in a slash.', (name) => name.endsWith('/'));

defun(
  'file-name-concat',
  [any, rest(any)],
  'DIRECTORY and COMPONENTS joined, with a slash after each but the last.\nThose that are nil or empty are left out.',
  (directory, components) => {
    const parts = [directory, ...components].map((part) => (part === null ? '' : text(part))).filter(Boolean);
    return nameString(parts.map((part, index) => (index < parts.length - 1 ? asDirectory(part) : part)).join(''));
  },
);
