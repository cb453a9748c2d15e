// Checks on the names that the libraries define and use.
import { peekDefault, standardObarray } from '../../lisp';
import type { BuiltLibrary } from './builder';

export interface CoreNames {
  readonly functions: ReadonlySet<string>;
  readonly variables: ReadonlySet<string>;
}

/** The names that TypeScript defines. Call it before any Lisp is loaded. */
export function coreNames(): CoreNames {
  const symbols = [...standardObarray.symbols.values()];
  return {
    functions: new Set(symbols.filter((symbol) => symbol.definition !== null).map(({ name }) => name)),
    variables: new Set(symbols.filter((symbol) => peekDefault(symbol) !== undefined).map(({ name }) => name)),
  };
}

/** A line for each function that is defined twice, and for each name that is used but defined nowhere. */
export function nameProblems(core: CoreNames, libraries: ReadonlyMap<string, BuiltLibrary>): string[] {
  const problems: string[] = [];
  const definers = new Map([...core.functions].map((name) => [name, 'the core']));
  const variables = new Set([...core.variables, ...[...libraries.values()].flatMap((each) => each.definedVariables)]);
  for (const [library, { definedFunctions }] of libraries) {
    for (const name of definedFunctions) {
      const other = definers.get(name) ?? library;
      if (other !== library) problems.push(`${library}: ${name} is also defined in ${other}`);
      definers.set(name, library);
    }
  }
  for (const [library, { calledFunctions, globalVariables }] of libraries) {
    for (const name of calledFunctions) if (!definers.has(name)) problems.push(`${library}: no function ${name}`);
    for (const name of globalVariables) if (!variables.has(name)) problems.push(`${library}: no variable ${name}`);
  }
  return problems.sort();
}
