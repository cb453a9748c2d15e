// A quick look at the text of every library in `lisp/`, before any is compiled.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cadr, carSafe, decodeUtf8, isSymbol, printToText, sym, symbol, toArray, type Value } from '../../lisp';
import { type AutoloadGroup, type Catalogue, cookieForms, lispDirectory } from '../../system';

/** The generated library of the cookie forms that are more than autoloads. */
export const COOKIE_LIBRARY = 'loaddefs';

export interface LibrarySource {
  readonly name: string;
  /** Relative to the project, for messages. */
  readonly file: string;
  readonly text: string;
  readonly hash: string;
}

export interface Survey {
  readonly catalogue: Catalogue;
  readonly sources: ReadonlyMap<string, LibrarySource>;
  /** Every variable that some library defines, so that `let` compiles the same in whatever order they load. */
  readonly variables: ReadonlySet<string>;
  /** Where each macro is defined. */
  readonly macros: ReadonlyMap<string, { library: LibrarySource; offset: number }>;
}

const VARIABLE_DEFINITION =
  /^\((?:defvar|defvar-local|defvar-keymap|defcustom|defconst|define-minor-mode)\s+([^\s()]+)\s+[^\s)]/gm;
const MACRO_DEFINITION = /^\((?:cl-)?defmacro\s+([^\s()\\]+)\s/gm;

export const hashOf = (text: string): string =>
  (require('node:crypto') as typeof import('node:crypto')).createHash('sha1').update(text).digest('base64url');

/** The features that TEXT requires at run time, anywhere. */
export const requiredFeatures = (text: string): string[] =>
  Array.from(text.matchAll(/(?<!\(eval-when-compile )\(require '([^\s)]+)/g), (match) => match[1]);

export function surveyLibraries(): Survey {
  const sources = new Map<string, LibrarySource>();
  const add = (path: string, text: string): void => {
    const name = basename(path, '.el');
    if (sources.has(name)) throw new Error(`lisp/${path} has the same name as ${sources.get(name)!.file}`);
    sources.set(name, { name, file: `lisp/${path}`, text, hash: hashOf(text) });
  };
  for (const path of readdirSync(lispDirectory, { recursive: true, encoding: 'utf8' }).sort()) {
    if (/(^|\/)[^.#][^/]*\.el$/.test(path)) add(path, decodeUtf8(readFileSync(join(lispDirectory, path))));
  }
  const preload = readFileSync(join(lispDirectory, 'preload.txt'), 'utf8').match(/^[^#\s]\S*/gm) ?? [];
  const { autoloads, otherForms } = sortCookies([...sources.values()]);
  const printed = otherForms.map((form) => printToText(form, true));
  add(`core/${COOKIE_LIBRARY}.el`, [';;; -*- lexical-binding: t -*-', ...printed].join('\n'));

  const folderNames = [...sources.values()].map(({ file }) => dirname(file).slice('lisp/'.length));
  const folders = [...new Set(folderNames)];
  const folderOf = Object.fromEntries([...sources.keys()].map((name, at) => [name, folders.indexOf(folderNames[at])]));
  const definitions = (pattern: RegExp): Survey['macros'] =>
    new Map(
      [...sources.values()].flatMap((library) =>
        Array.from(library.text.matchAll(pattern), (match) => [match[1], { library, offset: match.index }] as const),
      ),
    );
  return {
    catalogue: { folders, folderOf, preload, autoloads },
    sources,
    variables: new Set(definitions(VARIABLE_DEFINITION).keys()),
    macros: definitions(MACRO_DEFINITION),
  };
}

/** Autoloads go into a table without their docstrings, since help can load the library. */
function sortCookies(sources: LibrarySource[]): { autoloads: AutoloadGroup[]; otherForms: Value[] } {
  const groups = new Map<string, AutoloadGroup>();
  const otherForms: Value[] = [];
  for (const form of sources.flatMap(({ text, name }) => cookieForms(text, name))) {
    if (carSafe(form) !== sym('autoload')) {
      otherForms.push(form);
      continue;
    }
    const [, name, library, , interactive = null, written = null] = toArray(form);
    const type = written === null || isSymbol(written) ? written : symbol(cadr(written));
    const group: AutoloadGroup = [printToText(library, false), interactive !== null, type?.name ?? null, []];
    const key = group.join();
    if (!groups.has(key)) groups.set(key, group);
    groups.get(key)![3].push(symbol(cadr(name)).name);
  }
  return { autoloads: [...groups.values()], otherForms };
}
