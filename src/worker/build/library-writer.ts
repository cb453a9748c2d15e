// Turns the expanded top-level forms of one library into what `CompiledLibrary` runs.
import {
  cadr,
  carSafe,
  cdr,
  compileUnit,
  cons,
  type Environment,
  indirectFunction,
  isCons,
  isFunction,
  isPrimitive,
  isSymbol,
  type LambdaParts,
  LispSymbol,
  list,
  splitLambda,
  sym,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { type Encoded, DataEncoder, type TopLevelItem, type UnitHeader } from '../../system';

const [quote, functionMarker, lambdaMarker, defalias] = ['quote', 'function', 'lambda', 'defalias'].map(sym);
/** Special forms that bind nothing and whose arguments are all forms, as a function's are. */
const TRANSPARENT_FORMS = new Set(['progn', 'prog1', 'if', 'and', 'or', 'setq', 'defvar', 'defconst']);

export class LibraryWriter {
  code = '';
  /** What the code takes for granted, for the checks of the build. */
  readonly calledFunctions = new Set<string>();
  readonly namedFunctions = new Set<string>();
  readonly lexicalVariables = new Set<string>();
  readonly globalVariables = new Set<string>();
  private codeBytes = 0;
  private readonly encoder = new DataEncoder();

  constructor(private readonly environment: Environment) {}

  itemsFor(form: Value): TopLevelItem[] {
    if (!isCons(form) || form.car === quote) return [];
    if (form.car === sym('progn') || form.car === sym('prog1'))
      return toArray(form.cdr).flatMap((part) => this.itemsFor(part));
    const compiled = this.withCompiledParts(form);
    if (!isCons(compiled)) return [];
    const [head, name, definition, ...more] = toArray(compiled);
    const code = this.encoder.placeholders.get(definition);
    const symbol = carSafe(name) === quote ? cadr(name) : null;
    if (head === defalias && code && isSymbol(symbol) && more.length === 0) return [{ defun: symbol.name, code }];
    return [this.encoder.encode(compiled) as Encoded[]];
  }

  /** FORM with its functions compiled; a part that binds variables or loops is compiled whole. */
  private withCompiledParts(form: Value): Value {
    if (!isCons(form) || form.car === quote) return form;
    if (form.car === functionMarker) {
      const named = cadr(form);
      if (isSymbol(named)) this.namedFunctions.add(named.name);
      if (carSafe(named) !== lambdaMarker) return form;
      const parts = splitLambda(cdr(named));
      if (parts.docForm === undefined) return this.compile(parts);
    } else if (isSymbol(form.car)) {
      const definition = indirectFunction(form.car);
      const isCall = !isPrimitive(definition) || isFunction(definition);
      if (isCall) this.calledFunctions.add(form.car.name);
      if (isCall || TRANSPARENT_FORMS.has(form.car.name)) {
        return cons(form.car, toList(toArray(form.cdr).map((part) => this.withCompiledParts(part))));
      }
    }
    return list(sym('funcall'), this.compile(splitLambda(list(null, form))));
  }

  /** Compiles PARTS, and returns an object that stands for the function until it is encoded. */
  private compile(parts: LambdaParts): Value {
    const { unit, source } = compileUnit(parts, this.environment.bindings, 'size');
    const { encode } = this.encoder;
    const header: UnitHeader = [
      [...unit.constants.keys()].map(encode),
      unit.lambdas.map((lambda) => [
        encode(lambda.parameters),
        encode(lambda.doc),
        encode(lambda.interactive),
        lambda.captured.map(encode),
      ]),
    ];
    for (const { name } of unit.calledFunctions) this.calledFunctions.add(name);
    for (const { name } of unit.namedFunctions) this.namedFunctions.add(name);
    for (const { name } of unit.globals) this.globalVariables.add(name);
    for (const [{ name }, isDynamic] of unit.letVariables) if (!isDynamic) this.lexicalVariables.add(name);

    const text = `${JSON.stringify(header)}\n${source}`;
    const placeholder = new LispSymbol('compiled');
    this.encoder.placeholders.set(placeholder, [this.codeBytes, Buffer.byteLength(text), parts.interactive ? 1 : 0]);
    this.code += text;
    this.codeBytes += Buffer.byteLength(text);
    return placeholder;
  }
}
