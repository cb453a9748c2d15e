// Generates the body of one JavaScript function.
//
// `value` and `test` emit whatever statements a form needs, and return an expression for the rest of its
// work. The caller must use that expression, once, before it emits anything else.
import { type LambdaParts, parseParameters } from '../eval/syntax';
import {
  cadr,
  carSafe,
  indirectFunction,
  isCons,
  isSymbol,
  type LispSymbol,
  SavingForm,
  signal,
  SpecialForm,
  SymbolFlag,
  sym,
  toArray,
  type Value,
} from '../runtime';
import { generateCall, generateCallTest } from './calls';
import { generateSaving, generateSpecialForm, generateSpecialTest } from './forms';
import type { Unit } from './unit';

/** One level of lexical scope. */
class Scope {
  readonly variables = new Map<LispSymbol, string>();
  readonly specials = new Set<LispSymbol>();

  constructor(
    readonly parent: Scope | null,
    readonly owner: Generator,
  ) {}
}

/** A `catch` that a `throw` in the same function can leave with `break`. */
export interface LocalCatch {
  readonly tag: Value;
  readonly label: string;
  readonly handler: string;
  readonly result: string;
}

/** Statements, and the expression that follows them. */
export interface Fragment {
  readonly statements: string;
  readonly expression: string;
}

const CONSTANT = /^(null|k\d+|\d+|\(-\d+\))$/;
/** Constants, and the `let`s that hold intermediate results: nothing assigns to them later. */
export const isStable = (expression: string): boolean => CONSTANT.test(expression) || /^r\d+$/.test(expression);
export const isAtom = (expression: string): boolean => isStable(expression) || /^v\d+$/.test(expression);

export class Generator {
  /** The enclosing catches, innermost last, up to the nearest form that a `break` must not cross. */
  catches: LocalCatch[] = [];
  private statements = '';
  private scope: Scope;
  private temporariesInUse = 0;
  private temporaryCount = 0;
  /** The variables of enclosing functions that this one uses, and their JavaScript places. */
  private readonly captured = new Map<LispSymbol, string>();

  constructor(
    readonly unit: Unit,
    private readonly outer: Generator | null,
  ) {
    this.scope = new Scope(outer?.scope ?? null, this);
  }

  emit(statement: string): void {
    this.statements += statement;
  }

  /** Runs GENERATE with its statements kept apart. */
  fragment(generate: () => string): Fragment {
    const before = this.statements;
    this.statements = '';
    const expression = generate();
    const statements = this.statements;
    this.statements = before;
    return { statements, expression };
  }

  /** Evaluates EXPRESSION now, and returns a name for the result. */
  hold(expression: string): string {
    if (isStable(expression)) return expression;
    const name = this.unit.freshName('r');
    this.emit(`let ${name}=${expression};`);
    return name;
  }

  /** Declares a name for a result that statements still to come will assign. */
  declareResult(): string {
    const name = this.unit.freshName('r');
    this.emit(`let ${name}=null;`);
    return name;
  }

  /** Lends GENERATE some COUNT variables for use inside one expression. */
  withTemporaries<T>(count: number, generate: (names: string[]) => T): T {
    const first = this.temporariesInUse;
    this.temporariesInUse += count;
    this.temporaryCount = Math.max(this.temporaryCount, this.temporariesInUse);
    const result = generate(Array.from({ length: count }, (_, index) => `t${first + index}`));
    this.temporariesInUse = first;
    return result;
  }

  inScope<T>(generate: () => T): T {
    this.scope = new Scope(this.scope, this);
    const result = generate();
    this.scope = this.scope.parent!;
    return result;
  }

  /** Makes SYMBOL a lexical variable of this scope, and returns its JavaScript name. */
  declare(symbol: LispSymbol): string {
    if (symbol.flags & SymbolFlag.Constant) signal('setting-constant', symbol);
    const name = this.unit.freshName('v');
    this.scope.variables.set(symbol, name);
    return name;
  }

  declareSpecial(symbol: LispSymbol): void {
    this.scope.specials.add(symbol);
  }

  bindsDynamically(symbol: LispSymbol): boolean {
    for (let scope: Scope | null = this.scope; scope; scope = scope.parent) if (scope.specials.has(symbol)) return true;
    return this.unit.bindsDynamically(symbol);
  }

  /** The JavaScript place of SYMBOL, if it is a lexical variable here. */
  lexicalPlace(symbol: LispSymbol): string | undefined {
    let scope: Scope | null = this.scope;
    while (scope && !scope.variables.has(symbol)) scope = scope.parent;
    const place = scope ? scope.variables.get(symbol) : this.unit.freeVariable(symbol);
    if (place !== undefined) this.noteCapture(symbol, place, scope?.owner);
    return place;
  }

  private noteCapture(symbol: LispSymbol, place: string, owner: Generator | undefined): void {
    if (this === owner || this.outer === null) return;
    this.captured.set(symbol, place);
    this.outer.noteCapture(symbol, place, owner);
  }

  /** An expression for FORM's value. WANTED is false if it will be thrown away. */
  value(form: Value, wanted = true): string {
    if (isSymbol(form)) {
      if (form.flags & SymbolFlag.Constant) return this.unit.constant(form.value!);
      const place = this.lexicalPlace(form);
      if (place !== undefined) return place;
      const symbol = this.unit.constant(form);
      return `(${symbol}.value??$value(${symbol}))`;
    }
    if (!isCons(form)) return this.unit.constant(form);
    const definition = isSymbol(form.car) ? indirectFunction(form.car) : null;
    const args = toArray(form.cdr);
    if (definition instanceof SpecialForm) return generateSpecialForm(this, definition, args, wanted);
    if (definition instanceof SavingForm) return generateSaving(this, definition, args, wanted);
    return generateCall(this, form.car, args);
  }

  /** A JavaScript boolean expression for whether FORM is non-nil. */
  test(form: Value): string {
    if (form === sym('t')) return 'true';
    if (isCons(form) && isSymbol(form.car)) {
      const definition = indirectFunction(form.car);
      const args = toArray(form.cdr);
      const test =
        definition instanceof SpecialForm
          ? generateSpecialTest(this, definition, args)
          : generateCallTest(this, form.car, args);
      if (test !== undefined) return test;
    }
    return `${this.value(form)}!==null`;
  }

  effect(form: Value): void {
    this.discard(this.value(form, false));
  }

  discard(expression: string): void {
    if (!isAtom(expression)) this.emit(`${expression};`);
  }

  /** The value of the last of FORMS, after the effects of the others. */
  body(forms: readonly Value[], wanted = true): string {
    for (const form of forms.slice(0, -1)) this.effect(form);
    return this.value(forms.at(-1) ?? null, wanted);
  }

  /** Expressions for FORMS that, used in order, keep the order of evaluation. */
  values(forms: readonly Value[]): string[] {
    const fragments = forms.map((form) => this.fragment(() => this.value(form)));
    const lastWithStatements = fragments.findLastIndex(({ statements }) => statements !== '');
    return fragments.map(({ statements, expression }, index) => {
      this.emit(statements);
      return index < lastWithStatements ? this.hold(expression) : expression;
    });
  }

  /** Emits BODY and undoes the bindings it makes; PREPARE emits those first. */
  unbindingAfter(prepare: () => void, body: () => string): string {
    const level = this.hold('$S.bindingTop');
    prepare();
    const result = this.hold(body());
    this.emit(`$unbind(${level});`);
    return result;
  }

  /** The source of the function for PARTS, and the name of its description. */
  functionFor(parts: LambdaParts): { source: string; description: string } {
    const captured: LispSymbol[] = [];
    const description = `l${this.unit.lambdas.push({ ...parts, captured }) - 1}`;
    const { positional, requiredCount, rest } = parseParameters(parts.parameters);
    // The `interactive` form is evaluated elsewhere, but in the closure's environment.
    if (this.outer && carSafe(parts.interactive) !== null) this.fragment(() => this.value(cadr(parts.interactive)));
    const variables = rest ? [...positional, rest] : positional;
    const names = variables.map((symbol) => (this.unit.isLexical ? this.declare(symbol) : this.unit.freshName('v')));
    const signature = names.slice(0, positional.length).concat(rest ? '...more' : 'extra');

    const faults = requiredCount > 0 ? [`${names[requiredCount - 1]}===undefined`] : [];
    if (!rest) faults.push('extra!==undefined');
    if (faults.length > 0) this.emit(`if(${faults.join('||')})$arity(f,${description});`);
    for (const name of names.slice(requiredCount, positional.length)) this.emit(`${name}??=null;`);
    if (rest) this.emit(`let ${names.at(-1)}=$list(more);`);

    const body = (): string => this.body(toArray(parts.body));
    const bindAll = (): void =>
      variables.forEach((symbol, index) => this.emit(`$bind(${this.unit.constant(symbol)},${names[index]});`));
    const result = this.hold(this.unit.isLexical ? body() : this.unbindingAfter(bindAll, body));

    captured.push(...this.captured.keys());
    const temporaries = Array.from({ length: this.temporaryCount }, (_, index) => `,t${index}`).join('');
    const enter = `$enter([${signature.filter((name) => name !== 'extra').join()}])`;
    const poll = captured.length > 0 ? `&&${enter})return[${[...this.captured.values()].join()}]` : `)${enter}`;
    const source =
      `function f(${signature.join()}){var d=$S.depth++${temporaries};$F[d]=${description};if(--$S.fuel<0${poll};` +
      `${this.statements}$S.depth=d;return ${result}}`;
    return { source, description };
  }
}
