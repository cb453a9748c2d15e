// Code for function calls.
import { carSafe, cdrSafe, isPrimitive, isSymbol, type LispSymbol, list, signal, sym, t, type Value } from '../runtime';
import { constantTag } from './forms';
import { type Generator, isAtom, isStable } from './generator';
import { FOLDED, INLINE_TESTS, INLINE_VALUES, type Template, withFloatPath } from './inline';

const [functionMarker, lambdaMarker, quoteMarker] = ['function', 'lambda', 'quote'].map(sym);
/** V8 cannot parse a call with more than 65,535 arguments. */
const MOST_DIRECT_ARGUMENTS = 10_000;
const MOST_NESTED_OPERANDS = 8;

/** The name of the primitive that SYMBOL stands for; once redefined or advised, it is not inlined. */
function primitiveName(symbol: LispSymbol): string | undefined {
  return isPrimitive(symbol.definition) ? symbol.definition.name : primitiveAliasName(symbol);
}

function primitiveAliasName({ definition }: LispSymbol): string | undefined {
  return isSymbol(definition) ? primitiveName(definition) : undefined;
}

/** Fills in BASIC, the template of NAME, which may use each operand many times, with FORMS evaluated once and in order. */
function instantiate(code: Generator, name: string, basic: Template, forms: Value[]): string {
  const template = forms.length === 2 && code.unit.favours === 'speed' ? withFloatPath(name, basic) : basic;
  return code.withTemporaries(forms.length + 1, ([spare, ...temporaries]) => {
    const expressions = code.values(forms);
    const lastCompound = expressions.findLastIndex((expression) => !isAtom(expression));
    const assignments: string[] = [];
    const operands = expressions.map((expression, index) => {
      if (isStable(expression) || index > lastCompound) return expression;
      assignments.push(`${temporaries[index]}=${expression}`);
      return temporaries[index];
    });
    return `(${[...assignments, template(...operands, spare)].join()})`;
  });
}

export function generateCallTest(code: Generator, head: LispSymbol, args: Value[]): string | undefined {
  const name = primitiveName(head);
  if ((name === 'null' || name === 'not') && args.length === 1) return `!(${code.test(args[0])})`;
  if (name === 'eq' && args.length === 2) return `(${code.values(args).join('===')})`;
  const template = INLINE_TESTS.get(`${name}/${args.length}`);
  return template && instantiate(code, name!, template, args);
}

export function generateCall(code: Generator, head: Value, args: Value[]): string {
  if (!isSymbol(head)) {
    if (carSafe(head) !== lambdaMarker) signal('invalid-function', head);
    return generateFuncall(code, [list(functionMarker, head), ...args]);
  }
  const test = generateCallTest(code, head, args);
  if (test !== undefined) return `(${test}?${code.unit.constant(t)}:null)`;
  const inlined = generateInline(code, head, args);
  if (inlined !== undefined) return inlined;
  code.unit.calledFunctions.add(head);
  return `${code.unit.constant(head)}.entry(${argumentList(code.values(args))})`;
}

const argumentList = (expressions: string[]): string =>
  expressions.length > MOST_DIRECT_ARGUMENTS ? `...[${expressions.join()}]` : expressions.join();

function generateInline(code: Generator, head: LispSymbol, args: Value[]): string | undefined {
  const name = primitiveName(head);
  if (name === undefined) return undefined;
  const template = INLINE_VALUES.get(`${name}/${args.length}`);
  if (template) return instantiate(code, name, template, args);
  if (FOLDED.has(name) && args.length > 2 && args.length <= MOST_NESTED_OPERANDS) {
    return generateCall(code, head, [list(head, ...args.slice(0, -1)), args.at(-1)!]);
  }
  if (name === 'cons' && args.length === 2) return `new $Cons(${code.values(args).join()})`;
  if (name === 'list') return generateList(code.values(args));
  if (name === 'vector') return `new $Vector([${code.values(args).join()}])`;
  if (name === 'record' && args.length > 0) return `new $Record([${code.values(args).join()}])`;
  if (name === 'apply' && args.length >= 2 && args.length <= MOST_NESTED_OPERANDS) return generateApply(code, args);
  if (name === 'funcall' && args.length > 0) return generateFuncall(code, args);
  if (name === 'throw' && args.length === 2) return generateLocalThrow(code, args);
  const accessor = /^c([ad])([ad]+)r$/.exec(name);
  if (!accessor || args.length !== 1) return undefined;
  return generateCall(code, sym(`c${accessor[1]}r`), [list(sym(`c${accessor[2]}r`), args[0])]);
}

function generateApply(code: Generator, forms: Value[]): string {
  const [callee, ...args] = code.values(forms);
  return `$apply(${callee},${args.reduceRight((tail, item) => `new $Cons(${item},${tail})`)})`;
}

function generateList(items: string[]): string {
  if (items.length > MOST_NESTED_OPERANDS) return `$list([${items.join()}])`;
  return items.reduceRight((tail, item) => `new $Cons(${item},${tail})`, 'null');
}

function generateFuncall(code: Generator, forms: Value[]): string {
  const isQuoted = carSafe(forms[0]) === functionMarker || carSafe(forms[0]) === quoteMarker;
  const name = isQuoted ? carSafe(cdrSafe(forms[0])) : null;
  if (isSymbol(name) && primitiveName(name) === undefined) {
    return `${code.unit.constant(name)}.entry(${argumentList(code.values(forms.slice(1)))})`;
  }
  const [callee, ...args] = code.values(forms);
  return `$callable(${callee}).entry(${argumentList(args)})`;
}

function generateLocalThrow(code: Generator, [tagForm, valueForm]: Value[]): string | undefined {
  const tag = constantTag(tagForm);
  const target = code.catches.findLast((candidate) => candidate.tag === tag);
  if (target === undefined) return undefined;
  code.emit(`${target.result}=${code.value(valueForm)};$leave(${target.handler});break ${target.label};`);
  return 'null';
}
