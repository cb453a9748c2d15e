// Declaring primitives. One declaration gives the name, arity, argument checks and docstring.
import { Primitive } from '../values/functions';
import type { Entry, Value } from '../values/objects';
import { type LispSymbol, sym, t } from '../values/symbol';
import { wrongArgumentCount } from './errors';
import { any, type ArgumentOf, type Converter, type Parameter } from './parameters';

/** `true` becomes t; `false` and no value become nil. */
type Result = Value | boolean | undefined | void;
type Implementation<P extends readonly Parameter[]> = (...args: { [K in keyof P]: ArgumentOf<P[K]> }) => Result;

/** Generating an entry costs about as much as this many calls through the general one. */
const CALLS_BEFORE_SPECIALIZING = 200;

const kindOf = (parameter: Parameter): string => (typeof parameter === 'function' ? 'required' : parameter.kind);
const converterOf = (parameter: Parameter): Converter<unknown> =>
  typeof parameter === 'function' ? parameter : parameter.convert;

export class PrimitiveFunction extends Primitive {
  private requiredCount = -1;

  constructor(
    readonly name: string,
    readonly parameters: readonly Parameter[],
    readonly doc: string,
    readonly implementation: (...args: unknown[]) => Result,
  ) {
    super();
    this.entry = this.firstEntry;
  }

  get minArgs(): number {
    if (this.requiredCount < 0) this.requiredCount = this.parameters.filter((p) => kindOf(p) === 'required').length;
    return this.requiredCount;
  }

  get maxArgs(): number {
    const count = this.parameters.length;
    return count > 0 && kindOf(this.parameters[count - 1]) === 'rest' ? Infinity : count;
  }

  /** The entry until the first call. Most primitives are never called, so they prepare nothing before. */
  private firstEntry(...args: Value[]): Value {
    this.entry = this.generalEntry();
    this.isSettled = true;
    return this.entry(...args);
  }

  private generalEntry(): Entry {
    const { minArgs, maxArgs, implementation } = this;
    const converters = this.parameters.map(converterOf);
    const convertRest = maxArgs === Infinity ? converters.pop() : undefined;
    let calls = 0;
    const entry = (...args: unknown[]): Value => {
      if (++calls === CALLS_BEFORE_SPECIALIZING) {
        this.entry = this.specialize();
        if (sym(this.name).entry === entry) sym(this.name).entry = this.entry;
      }
      if (args.length < minArgs || args.length > maxArgs) wrongArgumentCount(this, args.length);
      for (let at = 0; at < converters.length; at++) args[at] = converters[at]((args[at] as Value) ?? null);
      if (convertRest) args.push((args.splice(converters.length) as Value[]).map((value) => convertRest(value)));
      const result = implementation(...args);
      return result === true ? t : result === false ? null : (result ?? null);
    };
    return entry;
  }

  /** An entry of its own, in which V8 can inline the checks and the implementation. */
  private specialize(): Entry {
    const names = this.parameters.map((parameter, index) => `${kindOf(parameter) === 'rest' ? '...' : ''}a${index}`);
    const args = this.parameters.map((parameter, index) => {
      const isChecked = converterOf(parameter) !== any;
      if (kindOf(parameter) === 'rest') return isChecked ? `a${index}.map(v=>c${index}(v))` : `a${index}`;
      const value = kindOf(parameter) === 'optional' ? `a${index}??null` : `a${index}`;
      return isChecked ? `c${index}(${value})` : value;
    });
    const faults = this.minArgs > 0 ? [`a${this.minArgs - 1}===undefined`] : ['false'];
    if (this.maxArgs !== Infinity) {
      names.push('extra');
      faults.push('extra!==undefined');
    }
    const source = `const [run,t,fail,${this.parameters.map((_, index) => `c${index}`).join()}]=parts;
      return function entry(${names.join()}){
        if(${faults.join('||')})fail(entry);
        const r=run(${args.join()});
        return r===true?t:r===false||r===undefined?null:r}`;
    const fail = (entry: Entry): never => wrongArgumentCount(this, argumentsOfRunning(entry).length);
    return new Function('parts', source)([this.implementation, t, fail, ...this.parameters.map(converterOf)]) as Entry;
  }
}

/** The arguments of the innermost call of generated ENTRY. Naming `arguments` inside it would slow every call. */
export function argumentsOfRunning(entry: Entry): Value[] {
  return Array.from((entry as unknown as { arguments: ArrayLike<Value> }).arguments);
}

/**
 * Defines the Lisp function NAME. DOC names the arguments in capitals; help shows the implementation's
 * parameter names, `startPos` as START-POS, so the two should agree.
 */
export function defun<const P extends readonly Parameter[]>(
  name: string,
  parameters: P,
  doc: string,
  implementation: Implementation<P>,
): LispSymbol {
  const symbol = sym(name);
  if (symbol.definition !== null) throw new Error(`the primitive ${name} is defined twice`);
  symbol.definition = new PrimitiveFunction(name, parameters, doc, implementation as (...args: unknown[]) => Result);
  return symbol;
}

/** Like `defun`, for a primitive that is also a command, with the `interactive` string SPEC. */
export function defcommand<const P extends readonly Parameter[]>(
  name: string,
  spec: string,
  parameters: P,
  doc: string,
  implementation: Implementation<P>,
): LispSymbol {
  const symbol = defun(name, parameters, doc, implementation);
  (symbol.definition as Primitive).interactive = spec;
  return symbol;
}
