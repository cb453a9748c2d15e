// The compiler from macro-expanded Lisp to JavaScript source.
import { runInThisContext } from 'node:vm';
import { bindExpansionContext, bindsDynamically, lexicalCell } from '../eval/evaluator';
import { type LambdaParts, splitLambda } from '../eval/syntax';
import { expandAll, notingMacroUses } from '../eval/macroexpand';
import {
  cadr,
  cdr,
  cons,
  type Entry,
  isFbound,
  type Lambda,
  type LispSymbol,
  list,
  sym,
  type Value,
  withBindingLevel,
} from '../runtime';
import { Generator } from './generator';
import { installSupport } from './support';
import { type Priority, Unit } from './unit';

export { capturedValues, installSupport } from './support';
export type { LambdaDescription, Unit } from './unit';

/** Takes a unit's constants, lambdas and cells, and returns the entry of its outermost lambda. */
export type Factory = (...parts: unknown[]) => Entry;

/** Compiles PARTS, whose macros are expanded, for the evaluator's environment BINDINGS. */
export function compileUnit(parts: LambdaParts, bindings: Value, favours: Priority): { unit: Unit; source: string } {
  const unit = new Unit(bindings, favours);
  const { source } = new Generator(unit, null).functionFor(parts);
  return { unit, source: unit.wrap(source) };
}

export function loadFactory(source: string): Factory {
  installSupport();
  return runInThisContext(source) as Factory;
}

export interface RunnableUnit {
  /** The symbols whose becoming special, or a different macro, makes the code wrong. */
  readonly assumptions: ReadonlySet<LispSymbol>;
  /** An entry for a closure over BINDINGS, unless those differ in kind from the ones compiled for. */
  instantiate(bindings: Value): Entry | undefined;
}

/** Compiles LAMBDA to run now. Gives null if it calls an undefined operator and may not ASSUME_FUNCTIONS. */
export function compileForRunning(lambda: Lambda, bindings: Value, assumeFunctions: boolean): RunnableUnit | null {
  const assumptions = new Set<LispSymbol>();
  // The leading nil keeps a string at the start of the body from being taken for a docstring.
  const form = list(sym('function'), cons(sym('lambda'), cons(lambda.parameters, cons(null, lambda.body!))));
  const expanded = withBindingLevel(() => {
    bindExpansionContext(bindings);
    return notingMacroUses(
      (name) => assumptions.add(name),
      () => expandAll(form, null),
    );
  });
  const { unit, source } = compileUnit(splitLambda(cdr(cadr(expanded))), bindings, 'speed');
  if (!assumeFunctions && ![...unit.calledFunctions].every(isFbound)) return null;
  for (const symbol of [...unit.calledFunctions, ...unit.letVariables.keys()]) assumptions.add(symbol);

  const factory = loadFactory(source);
  const inner = unit.lambdas.slice(1).map((description): Lambda => ({ ...description, name: null }));
  const fixedParts = [...unit.constants.keys(), lambda, ...inner];
  return {
    assumptions,
    instantiate(actual) {
      const cells = unit.cells.map((symbol) => lexicalCell(symbol, actual));
      return fits(unit, actual) && cells.every(Boolean) ? factory(...fixedParts, ...cells) : undefined;
    },
  };
}

function fits(unit: Unit, bindings: Value): boolean {
  if (bindings === unit.bindings) return true;
  if ((bindings !== null) !== unit.isLexical) return false;
  for (const symbol of unit.globals) if (lexicalCell(symbol, bindings)) return false;
  for (const [symbol, isDynamic] of unit.letVariables)
    if (bindsDynamically(symbol, bindings) !== isDynamic) return false;
  return true;
}
