// Matching a prefix against a completion table: a list, an alist, a hash table, an obarray or a function.
import { caseFoldSearch } from '../../buffer';
import {
  any,
  bool,
  call,
  defun,
  defvar,
  flag,
  HashTable,
  isCons,
  isFunction,
  isList,
  isSet,
  isString,
  isSymbol,
  type LispString,
  matchingLength,
  obarrayOf,
  optional,
  pollQuit,
  str,
  string,
  sym,
  symbolAsValue,
  t,
  toArray,
  toList,
  type Value,
  valueOf,
  withBinding,
} from '../../lisp';
import { findInString, searchFolding } from '../../search';

const ignoreCase = defvar('completion-ignore-case', null, 'Non-nil if completion pays no attention to case.');
const regexpList = defvar(
  'completion-regexp-list',
  null,
  'Regexps that every completion must match.  Bind it; never set it.',
);

const isData = (table: Value): boolean =>
  table instanceof HashTable || (isList(table) && !isFunction(table)) || obarrayOf(table) !== undefined;

/** The name that an entry's KEY stands for, if it starts with PREFIX. */
function nameWithPrefix(key: Value, prefix: LispString, foldsCase: boolean): LispString | undefined {
  const text = isString(key) ? key.text : isSymbol(key) ? key.name : key === null ? 'nil' : undefined;
  if (text === undefined || (!foldsCase && !text.startsWith(prefix.text))) return undefined;
  const name = isString(key) ? key : str(text);
  if (!foldsCase) return name;
  const { length } = prefix;
  return name.length >= length && matchingLength(name, 0, prefix, 0, length, true) === length ? name : undefined;
}

/** The names in TABLE that start with PREFIX, or are PREFIX if IS_WHOLE, and that pass the other tests. */
function matchesIn(table: Value, prefix: LispString, predicate: Value, isWhole = false): LispString[] {
  const foldsCase = isSet(ignoreCase);
  const regexps = toArray(valueOf(regexpList)).map(string);
  const folding = regexps.length > 0 ? withBinding(caseFoldSearch, bool(foldsCase), searchFolding) : null;
  const matches: LispString[] = [];
  const consider = (key: Value, entry: Value, hashValue?: Value): void => {
    pollQuit();
    const name = nameWithPrefix(key, prefix, foldsCase);
    if (name === undefined || (isWhole && name.length !== prefix.length)) return;
    for (const regexp of regexps) if (findInString(regexp, name, folding) === null) return;
    const verdict =
      predicate === null ? t : hashValue === undefined ? call(predicate, entry) : call(predicate, entry, hashValue);
    if (verdict !== null) matches.push(name);
  };
  if (table instanceof HashTable) table.forEach((key, value) => consider(key, key, value));
  else if (isList(table)) {
    for (let tail: Value = table; isCons(tail); tail = tail.cdr)
      consider(isCons(tail.car) ? tail.car.car : tail.car, tail.car);
  } else for (const symbol of Array.from(obarrayOf(table)!.symbols.values(), symbolAsValue)) consider(symbol, symbol);
  return matches;
}

/** What `try-completion` makes of INPUT, given its MATCHES. */
function commonCompletion(input: LispString, matches: readonly LispString[]): Value {
  if (matches.length === 0) return null;
  if (matches.every((match) => match.text === input.text)) return t;
  const foldsCase = isSet(ignoreCase);
  const first = matches[0];
  const length = matches.reduce(
    (common, match) => matchingLength(first, 0, match, 0, Math.min(common, match.length), foldsCase),
    first.length,
  );
  if (!foldsCase) return first.slice(0, length);
  // The case comes from a match that is complete, and from one that agrees with the input, if there are such.
  const complete = matches.filter((match) => match.length === length);
  if (complete.length === 0 && length === input.length) return input;
  const models = complete.length > 0 ? complete : matches;
  return (models.find((match) => match.text.startsWith(input.text)) ?? models[0]).slice(0, length);
}

defun(
  'try-completion',
  [string, any, optional(any)],
  'Return the longest text that all the completions of STRING in COLLECTION start with.\n' +
    'Return t if STRING is the only one, and nil if there is none.\n' +
    'COLLECTION is a list, an alist, a hash table, an obarray, or a function of STRING,\n' +
    'PREDICATE and an action.  PREDICATE must accept an entry for it to count.',
  (input, collection, predicate) =>
    isData(collection)
      ? commonCompletion(input, matchesIn(collection, input, predicate))
      : call(collection, input, predicate, null),
);

defun(
  'all-completions',
  [string, any, optional(any), flag],
  "Return a list of the completions of STRING.\nCOLLECTION and PREDICATE are as for `try-completion'.\n" +
    'HIDE-SPACES leaves out those that start with a space, unless STRING does.',
  (input, collection, predicate, hideSpaces) => {
    if (!isData(collection)) return call(collection, input, predicate, t);
    const matches = matchesIn(collection, input, predicate);
    return toList(hideSpaces && input.length === 0 ? matches.filter((match) => !match.text.startsWith(' ')) : matches);
  },
);

defun(
  'test-completion',
  [string, any, optional(any)],
  "Return non-nil if STRING is itself a completion.\nCOLLECTION and PREDICATE are as for `try-completion'.",
  (input, collection, predicate) =>
    isData(collection)
      ? matchesIn(collection, input, predicate, true).length > 0
      : call(collection, input, predicate, sym('lambda')),
);
