// Checks on the names that the libraries define and use.
import { peekDefault, standardObarray } from '../../lisp';
import type { NameIndex } from '../../system';
import type { BuiltLibrary } from './builder';
import { COOKIE_LIBRARY, requiredFeatures, type Survey } from './survey';

const CORE = 'the core';

export interface CoreNames {
  readonly functions: readonly string[];
  readonly variables: readonly string[];
}

/** The names that TypeScript defines. Call it before any Lisp is loaded. */
export function coreNames(): CoreNames {
  const symbols = [...standardObarray.symbols.values()];
  return {
    functions: symbols.filter((symbol) => symbol.definition !== null).map(({ name }) => name),
    variables: symbols.filter((symbol) => peekDefault(symbol) !== undefined).map(({ name }) => name),
  };
}

/** For each name, the libraries that define it. */
function definersOf(core: readonly string[], libraries: [string, string[]][]): Map<string, Set<string>> {
  const definers = new Map(core.map((name) => [name, new Set([CORE])]));
  for (const [library, names] of libraries) {
    for (const name of names) definers.set(name, (definers.get(name) ?? new Set()).add(library));
  }
  return definers;
}

/** For each library, the sets of libraries that it can find loaded: one for each way in which it gets loaded. */
function companies({ sources, catalogue }: Survey): Map<string, Set<string>[]> {
  const required = new Map([...sources].map(([name, { text }]) => [name, requiredFeatures(text)]));
  const isPart = new Set([...required.values()].flat());
  const autoloaded = new Set(catalogue.autoloads.map(([library]) => library));
  const entries = [...sources.keys()].filter((name) => autoloaded.has(name) || !isPart.has(name));
  const result = new Map<string, Set<string>[]>();
  for (const entry of entries) {
    const loaded = new Set([entry]);
    for (const library of loaded) for (const feature of required.get(library) ?? []) loaded.add(feature);
    for (const library of loaded) result.set(library, [...(result.get(library) ?? []), loaded]);
  }
  return result;
}

/** Its names, such as `remove-if`, are free for programs to use unless they ask for it. */
const UNPREFIXED_LIBRARY = 'cl';

/** What to load for each prefixed name that start-up does not define. */
export function nameIndex(built: ReadonlyMap<string, BuiltLibrary>, survey: Survey): NameIndex {
  const loadedWith = companies(survey);
  const index: NameIndex = { functions: {}, variables: {} };
  for (const [library, { definedFunctions, definedVariables }] of built) {
    if (library === UNPREFIXED_LIBRARY || survey.catalogue.preload.includes(library)) continue;
    // A part of a library is loaded through the whole; each set starts with the library that loads the others.
    const entries = (loadedWith.get(library) ?? []).toSorted((a, b) => a.size - b.size).map(([entry]) => entry);
    const entry = entries.find((name) => name !== UNPREFIXED_LIBRARY) ?? library;
    for (const name of definedFunctions) if (name.includes('-')) index.functions[name] = entry;
    for (const name of definedVariables) if (name.includes('-')) index.variables[name] = entry;
  }
  return index;
}

/**
 * A line for each function that is defined twice, and for each name that is used where it may not exist.
 * A library can vouch for a name of one that it does not require with `declare-function` or `(defvar NAME)`,
 * and for one that may exist nowhere by testing it with `fboundp` or `boundp`.
 */
export function nameProblems(core: CoreNames, built: ReadonlyMap<string, BuiltLibrary>, survey: Survey): string[] {
  const namesIn = (field: 'definedFunctions' | 'definedVariables'): [string, string[]][] =>
    Array.from(built, ([name, library]) => [name, library[field]]);
  const functions = definersOf(core.functions, namesIn('definedFunctions'));
  const variables = definersOf(core.variables, namesIn('definedVariables'));
  const preloaded = new Set([CORE, ...survey.catalogue.preload]);
  const autoloads = new Set(survey.catalogue.autoloads.flatMap(([, , , names]) => names));
  const loadedWith = companies(survey);

  const problems = [...functions]
    .filter(([, definers]) => definers.size > (definers.has(COOKIE_LIBRARY) ? 2 : 1))
    .map(([name, definers]) => `${[...definers].join(' and ')}: ${name} is defined in each`);
  for (const [library, , type, names] of survey.catalogue.autoloads) {
    // A keymap goes into its function cell with `fset`, which leaves no record.
    for (const name of type === 'keymap' ? [] : names)
      if (!functions.has(name)) problems.push(`${library}: no function ${name}`);
  }

  for (const [library, { calledFunctions, namedFunctions, globalVariables }] of built) {
    const { text } = survey.sources.get(library)!;
    const check = (name: string, kind: 'function' | 'variable'): void => {
      const definers = [...((kind === 'function' ? functions : variables).get(name) ?? [])];
      if (definers.includes(library) || definers.some((definer) => preloaded.has(definer))) return;
      if (text.includes(`boundp '${name})`) || text.includes(`(bound-and-true-p ${name})`)) return;
      if (definers.length === 0) return void problems.push(`${library}: no ${kind} ${name}`);
      const isVouchedFor = text.includes(kind === 'function' ? `(declare-function ${name} ` : `(defvar ${name})`);
      // What a cookie names belongs to its own library, which is loaded by the time it is used.
      if (isVouchedFor || library === COOKIE_LIBRARY || (kind === 'function' && autoloads.has(name))) return;
      if ((loadedWith.get(library) ?? []).every((loaded) => definers.some((definer) => loaded.has(definer)))) return;
      problems.push(`${library}: the ${kind} ${name} is in ${definers[0]}, which may not be loaded`);
    };
    for (const name of [...calledFunctions, ...namedFunctions]) check(name, 'function');
    for (const name of globalVariables) check(name, 'variable');
  }
  return [...new Set(problems)].sort();
}
