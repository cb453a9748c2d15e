// `load`: finding a library, and running it.
import { readFileSync, statSync } from 'node:fs';
import {
  any,
  assoc,
  bind,
  delq,
  call,
  carSafe,
  cdrSafe,
  notingMacroUses,
  Cons,
  currentLoadList,
  defun,
  defvar,
  flag,
  isFbound,
  isSet,
  isString,
  type LispString,
  lexicalBinding,
  list,
  noninteractive,
  recordUnwind,
  setValue,
  signal,
  str,
  string,
  sym,
  t,
  text as asText,
  toArray,
  toList,
  type Value,
  valueOf,
  withBindingLevel,
  bool,
} from '../../lisp';
import { decodeSource } from '../coding';
import { attempt, expandFileName, findHandler, isAbsoluteName, systemPath } from '../files';
import { ExpansionRecorder, isInstalledPackageFile, runCachedExpansion } from './expansion-cache';
import { type LibraryStore, lispDirectory } from './pack';
import { bindSourceSettings, evaluateTopLevel, SourceFile, topLevelEnvironment } from './source';

const loadPath = defvar(
  'load-path',
  null,
  "The directories in which `load' looks; nil stands for `default-directory'.",
);
const loadSuffixes = defvar('load-suffixes', list(str('.el')), "The suffixes that `load' tries.");
const representationSuffixes = defvar(
  'load-file-rep-suffixes',
  list(str(''), str('.gz')),
  "The suffixes that may follow each of `load-suffixes', for compressed files.",
);
export const loadFileName = defvar('load-file-name', null, 'The full name of the file being loaded, or nil.');
const loadTrueFileName = defvar('load-true-file-name', null, "The same as `load-file-name'.");
const loadInProgress = defvar('load-in-progress', null, 'Non-nil while a file is being loaded.');
const forceLoadMessages = defvar('force-load-messages', null, "Non-nil makes `load' ignore its NOMESSAGE argument.");
const loadHistory = defvar(
  'load-history',
  null,
  `What each loaded file defined, as an alist of (FILE ENTRY...).
An ENTRY is a variable, or a pair such as (defun . NAME) or (provide . FEATURE).`,
);
defvar('load-prefer-newer', null, 'Accepted for GNU Emacs, which also has compiled files; only source is loaded here.');
defvar('lisp-directory', str(`${lispDirectory}/`), 'The directory of the standard Lisp libraries.');

const [doAfterLoad, initFileVariable] = ['do-after-load-evaluation', 'user-init-file'].map(sym);
/** A file may load itself, indirectly, this many times before it counts as endless. */
const MOST_NESTED_LOADS = 4;

let store: LibraryStore;
let builtInFolders: string[];

export function useLibraries(libraries: LibraryStore): void {
  store = libraries;
  builtInFolders = libraries.catalogue.folders.map((folder) => `${lispDirectory}/${folder}`);
  setValue(loadPath, toList(builtInFolders.map(str)));
}

function builtInFile(name: string): string | undefined {
  const { folderOf } = store.catalogue;
  return Object.hasOwn(folderOf, name) ? `${builtInFolders[folderOf[name]]}/${name}.el` : undefined;
}

const libraryNameOf = (file: string): string => file.slice(file.lastIndexOf('/') + 1).replace(/\.el$/, '');

function suffixesToTry(): string[] {
  const representations = toArray(valueOf(representationSuffixes)).map(asText);
  const suffixes = toArray(valueOf(loadSuffixes)).map(asText);
  return suffixes
    .filter((suffix) => suffix !== '.elc')
    .flatMap((suffix) => representations.map((more) => suffix + more));
}

function isLoadable(file: string): boolean {
  try {
    return statSync(systemPath(file), { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    // Whatever cannot be looked at cannot be loaded, and the search goes on.
    return false;
  }
}

export interface LoadOptions {
  noError?: boolean;
  noMessage?: boolean;
  noSuffix?: boolean;
  mustSuffix?: boolean;
}

function locate(given: string, { noSuffix, mustSuffix }: LoadOptions): string | undefined {
  const name = given.replace(/\.elc$/, '.el');
  const mayBeBare = !mustSuffix || name.includes('/') || name.endsWith('.el');
  const suffixes = noSuffix ? [''] : [...suffixesToTry(), ...(mayBeBare ? [''] : [])];
  const builtIn =
    name.includes('/') || (noSuffix && !name.endsWith('.el')) ? undefined : builtInFile(libraryNameOf(name));
  for (const entry of isAbsoluteName(name) ? [null] : toArray(valueOf(loadPath))) {
    const directory = entry === null ? undefined : asText(entry);
    if (directory !== undefined && !name.includes('/') && builtInFolders.includes(directory)) {
      if (builtIn === `${directory}/${libraryNameOf(name)}.el`) return builtIn;
      continue;
    }
    const base = expandFileName(name, directory);
    const suffix = suffixes.find((candidate) => isLoadable(base + candidate));
    if (suffix !== undefined) return base + suffix;
  }
  return undefined;
}

export function readSourceFile(file: string): SourceFile {
  const stored = attempt('Opening input file', file, () => readFileSync(systemPath(file)));
  const bytes = file.endsWith('.gz') ? (require('node:zlib') as typeof import('node:zlib')).gunzipSync(stored) : stored;
  return new SourceFile(file, decodeSource(bytes));
}

/** The files that defined any of the functions NAMES, as far as `load-history` knows. */
function filesDefining(names: ReadonlySet<Value>): string[] {
  const defines = (entry: Value): boolean => carSafe(entry) === sym('defun') && names.has(cdrSafe(entry));
  return toArray(valueOf(loadHistory))
    .filter((record) => isString(carSafe(record)) && toArray(record).some(defines))
    .map((record) => asText(carSafe(record)));
}

function runSource(file: string): void {
  const isCacheable = isInstalledPackageFile(file);
  if (isCacheable && runCachedExpansion(file)) return;
  const source = readSourceFile(file);
  bindSourceSettings(source.text);
  const environment = topLevelEnvironment();
  const recorder = isCacheable && !/no-byte-compile: *t/.test(source.text) ? new ExpansionRecorder(file) : undefined;
  notingMacroUses(
    (macro) => recorder?.macrosUsed.add(macro),
    () => source.forEachForm((form) => evaluateTopLevel(form, environment, (expanded) => recorder?.add(expanded))),
  );
  recorder?.save([...filesInProgress.filter(isInstalledPackageFile), ...filesDefining(recorder.macrosUsed)]);
}

/** Runs BODY, and files what it defines in `load-history` under FILE. */
function recordingDefinitions(file: Value, body: () => void, replacesEarlier = true): void {
  withBindingLevel(() => {
    bind(currentLoadList, list(file));
    body();
    const defined = toArray(valueOf(currentLoadList)).reverse();
    const earlier = assoc(file, valueOf(loadHistory));
    const entry = toList(defined, replacesEarlier ? null : cdrSafe(earlier));
    setValue(loadHistory, new Cons(entry, earlier ? delq(earlier, valueOf(loadHistory)) : valueOf(loadHistory)));
  });
}

const filesInProgress: string[] = [];

function loadFound(file: string): void {
  if (filesInProgress.filter((other) => other === file).length >= MOST_NESTED_LOADS) {
    signal('error', 'Recursive load', ...filesInProgress);
  }
  const name = str(file);
  if (initFileVariable.value === t) setValue(initFileVariable, name);
  recordingDefinitions(name, () => {
    filesInProgress.push(file);
    recordUnwind(() => filesInProgress.pop());
    bind(loadFileName, name);
    bind(loadTrueFileName, name);
    bind(loadInProgress, t);
    bind(sym('macroexp--dynvars'), null);
    if (builtInFile(libraryNameOf(file)) !== file) return runSource(file);
    bind(lexicalBinding, t);
    store.run(libraryNameOf(file));
  });
  if (isFbound(doAfterLoad)) call(doAfterLoad, name);
}

export function loadBuiltIn(name: string): void {
  loadFound(builtInFile(name) ?? signal('file-missing', 'Cannot open load file', 'No such file or directory', name));
}

/** Lisp's `load`. Returns the file that was loaded, if one was found. */
export function load(name: LispString, options: LoadOptions): string | undefined {
  const file = name.length > 0 ? locate(name.text, options) : undefined;
  if (file === undefined) {
    return options.noError
      ? undefined
      : signal('file-missing', 'Cannot open load file', 'No such file or directory', name);
  }
  const isAnnounced = !options.noMessage || isSet(forceLoadMessages);
  const isSource = builtInFile(libraryNameOf(file)) !== file;
  const announce = (ending: string): Value =>
    call(sym('message'), str(`Loading %s${isSource ? ' (source)' : ''}...${ending}`), isSource ? str(file) : name);
  if (isAnnounced) announce('');
  loadFound(file);
  if (isAnnounced && !isSet(noninteractive)) announce('done');
  return file;
}

defun(
  'load',
  [string, flag, flag, flag, flag],
  `Evaluate the Lisp file FILE, looking for it in \`load-path'.  Return t.
Try it with each of \`load-suffixes', then as it is.  NOSUFFIX means only as it is,
and MUST-SUFFIX means never.  With NOERROR, return nil if it is not found.
NOMESSAGE suppresses the progress messages.`,
  (file, noerror, nomessage, nosuffix, mustSuffix) => {
    const handler = findHandler(file.text, sym('load'));
    if (handler !== null)
      return call(handler, sym('load'), file, ...[noerror, nomessage, nosuffix, mustSuffix].map(bool));
    return load(file, { noError: noerror, noMessage: nomessage, noSuffix: nosuffix, mustSuffix }) !== undefined;
  },
);

defun(
  'built-in-library-p',
  [asText],
  'Return t if the library called NAME comes with the editor.',
  (name) => builtInFile(name) !== undefined,
);

defun('get-load-suffixes', [], "Return the suffixes that `load' tries, in order.", () =>
  toList(suffixesToTry().map(str)),
);

defun(
  'call-recording-definitions',
  [any, any, flag],
  "Call FUNCTION, and add what it defines to FILE's entry in `load-history'.\nWith REPLACE, forget what that entry had.",
  (file, function_, replace) => recordingDefinitions(file, () => call(function_), replace),
);
