// Features and autoloads: loading a library when it is first needed.
import {
  alistEntry,
  any,
  anyList,
  bool,
  call,
  cdrSafe,
  Cons,
  cons,
  defaulted,
  defun,
  defvar,
  equal,
  error,
  flag,
  includes,
  indirectFunction,
  isAutoload,
  isFbound,
  signal,
  type LispSymbol,
  macroMarker,
  member,
  nthSafe,
  optional,
  recordDefinition,
  recordUnwind,
  rollback,
  setFunction,
  setValue,
  str,
  string,
  sym,
  symbol,
  symbolAsValue,
  t,
  toArray,
  type Value,
  valueOf,
  withBindingLevel,
  toList,
} from '../../lisp';
import { load } from './load';

/** What the primitives provide. Programs ask for these, or `require` them, though they are not libraries. */
const BUILT_IN_FEATURES =
  'emacs tsemacs overlay text-properties base64 md5 sha1 multi-tty hashtable-print-readable lisp-float-type';

const features = defvar(
  'features',
  toList(BUILT_IN_FEATURES.split(' ').map(sym)),
  'The features that have been provided.',
);
const afterLoadAlist = defvar(
  'after-load-alist',
  null,
  "Alist of (FEATURE-OR-REGEXP FUNCTION...), which `eval-after-load' keeps.",
);
const [subfeaturesProperty, provideMarker, requireMarker] = ['subfeatures', 'provide', 'require'].map(sym);

/** Runs LOADER. If it fails, the features it provided and the functions it replaced are put back. */
function allOrNothing<T>(loader: () => T): T {
  const outer = rollback.definitions;
  const replaced: [LispSymbol, Value][] = (rollback.definitions = []);
  const outerProvided = provided;
  const own: Value[] = (provided = []);
  return withBindingLevel(() => {
    recordUnwind(() => {
      rollback.definitions = outer;
      provided = outerProvided;
      for (const [name, definition] of replaced.reverse()) setFunction(name, definition);
      for (const feature of own) setValue(features, call(sym('remq'), feature, valueOf(features)));
    });
    const result = loader();
    replaced.length = own.length = 0;
    return result;
  });
}

/** The features provided by the innermost load that `allOrNothing` is running. */
let provided: Value[] | null = null;

const hasFeature = (feature: LispSymbol): boolean => includes(valueOf(features), symbolAsValue(feature));

defun(
  'featurep',
  [symbol, optional(any)],
  'Return t if FEATURE has been provided, and with it SUBFEATURE if that is given.',
  (feature, subfeature) =>
    hasFeature(feature) && (subfeature === null || member(subfeature, feature.get(subfeaturesProperty)) !== null),
);

defun(
  'provide',
  [symbol, defaulted(anyList)],
  'Announce that FEATURE, with the list SUBFEATURES, is present.  Return FEATURE.',
  (feature, subfeatures) => {
    const value = symbolAsValue(feature);
    if (!hasFeature(feature)) {
      provided?.push(value);
      setValue(features, new Cons(value, valueOf(features)));
    }
    if (subfeatures !== null) feature.put(subfeaturesProperty, subfeatures);
    recordDefinition(cons(provideMarker, value));
    for (const waiting of toArray(cdrSafe(alistEntry(valueOf(afterLoadAlist), value)))) call(waiting);
    return value;
  },
);

const beingRequired: LispSymbol[] = [];
const MOST_NESTED_REQUIRES = 4;

defun(
  'require',
  [symbol, optional(string), flag],
  `Load FEATURE's library, or FILENAME, unless FEATURE is present.  Return FEATURE.
With NOERROR, return nil if the file is not found.`,
  (feature, filename, noerror) => {
    recordDefinition(cons(requireMarker, feature));
    if (hasFeature(feature)) return feature;
    if (beingRequired.filter((other) => other === feature).length >= MOST_NESTED_REQUIRES) {
      error(`Recursive ‘require’ for feature ‘${feature.name}’`);
    }
    const file = allOrNothing(() => {
      beingRequired.push(feature);
      recordUnwind(() => beingRequired.pop());
      return loadQuietly(filename ?? str(feature.name), true, filename === null);
    });
    if (file === undefined) return noerror ? null : signalMissingLibrary(filename ?? str(feature.name));
    return hasFeature(feature) ? feature : error(`Loading file ${file} failed to provide feature ‘${feature.name}’`);
  },
);

/** Says that the library NAME was not found, and why if GNU Emacs has it. */
function signalMissingLibrary(name: Value): never {
  const explain = sym('gnu-library-absence');
  const reason = isFbound(explain) ? call(explain, name) : null;
  return signal('file-missing', 'Cannot open load file', reason ?? 'No such file or directory', name);
}

/** Loads NAME without disturbing the match data, since the caller may not know that a load happens. */
function loadQuietly(name: Value, noError: boolean, mustSuffix: boolean): string | undefined {
  return withBindingLevel(() => {
    preserveMatchData();
    return load(string(name), { noError, noMessage: true, mustSuffix });
  });
}

function preserveMatchData(): void {
  if (sym('match-data').definition === null) return;
  const saved = call(sym('match-data'), t);
  recordUnwind(() => call(sym('set-match-data'), saved));
}

defun(
  'autoload-do-load',
  [any, optional(symbol), optional(any)],
  `Load the file of FUNDEF if it is an autoload, and return the new definition of FUNNAME.
If MACRO-ONLY is \`macro', do so only if FUNDEF is the autoload of a macro.`,
  (fundef, funname, macroOnly) => {
    if (!isAutoload(fundef)) return fundef;
    const type = nthSafe(4, fundef);
    if (macroOnly === macroMarker && type !== t && type !== macroMarker) return fundef;
    const mayBeMissing = macroOnly !== null && bool(type === t || type === macroMarker) === null;
    const file = allOrNothing(() => loadQuietly(nthSafe(1, fundef), mayBeMissing, true));
    if (funname === null || mayBeMissing) return null;
    const definition = indirectFunction(funname);
    if (equal(definition, fundef)) error(`Autoloading file ${file} failed to define function ${funname.name}`);
    return definition;
  },
);
